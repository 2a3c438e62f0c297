package dev.affina.continuous.internal;

import com.google.auto.service.AutoService;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;

/**
 * {@link Hybrid} with a Gaussian rate, which may be negative (Recchioni, Sun and Tedeschi 2017).
 */
@AutoService(ModelProvider.class)
public final class HestonHullWhite extends Hybrid {

  private static final String DISCOUNTING = "discounting";

  public HestonHullWhite() {
    this(Map.of());
  }

  private HestonHullWhite(Map<String, String> settings) {
    super(false, settings);
  }

  @Override
  public String id() {
    return "hhw";
  }

  @Override
  public String description() {
    return "Heston with a Hull-White rate, which may be negative (Recchioni, Sun and Tedeschi"
        + " 2017)";
  }

  /** The paper's approximation weighs the last rate by its formula (27). */
  @Override
  public Kernel kernel(Parameters p) {
    double lambda = p.get("lambda");
    return setting(DISCOUNTING).equals("exact")
        ? dynamics(p)
        : dynamics(p).withEndpointDiscounting(years -> endWeight(lambda * years));
  }

  @Override
  Map<String, List<String>> choices() {
    return Map.of(FELLER, List.of("off", "on"), DISCOUNTING, List.of("exact", "paper"));
  }

  @Override
  HestonFamily with(Map<String, String> changed) {
    return new HestonHullWhite(changed);
  }

  private static double endWeight(double x) {
    return x < 1e-3 ? 0.5 + x / 12 - x * x * x / 720 : -1 / Math.expm1(-x) - 1 / x;
  }
}
