package dev.affina.continuous.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.Sde;
import dev.affina.kernel.Kernel;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;

/** The model of Heston (1993): {@link HestonFamily} with {@code Δ = 0} and a given rate. */
@AutoService(ModelProvider.class)
public final class Heston extends HestonFamily {

  static final String ID = "heston";

  public Heston() {
    this(Map.of());
  }

  private Heston(Map<String, String> settings) {
    super(settings);
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Square-root stochastic variance (Heston 1993)";
  }

  @Override
  public ParameterSpace parameters() {
    return varianceParameters();
  }

  @Override
  public Kernel kernel(Parameters p) {
    Sde model = new Sde();
    declareVariance(model, p, 0);
    return model.kernel();
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    return varianceStart(data, draw);
  }

  @Override
  public List<Nesting> nests() {
    return List.of(
        new Nesting(
            BlackScholes.ID,
            (flat, start) -> {
              double variance = Math.pow(flat.get("sigma"), 2);
              return start.with("v0", variance).with("theta", variance).with("sigma", 0);
            }));
  }

  @Override
  Map<String, List<String>> choices() {
    return Map.of(FELLER, List.of("off", "on"));
  }

  @Override
  HestonFamily with(Map<String, String> changed) {
    return new Heston(changed);
  }
}
