package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.Map;
import java.util.Optional;

/**
 * The model of Heston and Nandi (2000).
 *
 * <pre>
 * y  = r + λh + √h Z
 * h' = ω + βh + α(Z − γ√h)²
 * </pre>
 *
 * <p>Its persistence is {@code β + αγ²}.
 */
@AutoService(ModelProvider.class)
public final class HestonNandi implements ModelProvider {

  static final String ID = "heston-nandi";

  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Symbols.intercept("omega", "the variance").atLeast(0),
          Symbols.reaction("alpha", "the variance"),
          Symbols.memory("beta", "the variance")
              .atLeast(0)
              .searchedAs(Symbols.leverage("alpha", "gamma")),
          Symbols.asymmetry("gamma", "the variance"),
          Symbols.LAMBDA);

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "One variance with a leverage effect (Heston and Nandi 2000)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term h = model.state("h");
    Shock z = model.returnShock(h);
    model.next(
        h,
        Term.constant(p.get("omega"))
            .plus(p.get("beta"), h)
            .plus(p.get("alpha"), z.news(p.get("gamma"))));
    return model.kernel(p.get("lambda"));
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    double persistence = Factor.drawSlow(draw);
    double fromNews = draw.between(0.3, 1) * data.variance();
    Factor factor = Factor.draw(draw, persistence, fromNews);
    return Parameters.empty()
        .with("omega", (data.variance() - fromNews) * (1 - persistence))
        .with("alpha", factor.alpha())
        .with("beta", factor.memory())
        .with("gamma", factor.gamma())
        .with("lambda", Factor.premium(data));
  }

  @Override
  public Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }
}
