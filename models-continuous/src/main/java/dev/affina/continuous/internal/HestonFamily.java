package dev.affina.continuous.internal;

import dev.affina.data.Observations;
import dev.affina.diffusion.Sde;
import dev.affina.error.InvalidInputException;
import dev.affina.model.Condition;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The variance that the Heston models share, with the symbols of Recchioni, Sun and Tedeschi
 * (2017):
 *
 * <pre>
 * dS/S = r dt + √v (dW + Δ dZ) + ...     corr(W, Z) = ρ
 * dv   = κ(θ − v) dt + σ√v dZ
 * </pre>
 *
 * <p>Index smiles break the Feller condition {@code 2κθ ≥ σ²}, so it is reported, but imposed only
 * by the setting {@code feller}.
 */
abstract class HestonFamily implements ModelProvider {

  static final String FELLER = "feller";

  private static final int FEWEST_FOR_RHO = 126;

  private static final ParameterSpace VARIANCE =
      ParameterSpace.of(
          Parameter.of("v0", Annual.VARIANCE, 1, "today's variance").atLeast(0),
          Parameter.of("kappa", Annual.RATE, 2, "speed at which the variance reverts").atLeast(0),
          Parameter.of("theta", Annual.VARIANCE, 1, "long-run variance").atLeast(0),
          Parameter.of("sigma", Unit.NONE, 0.5, "volatility of the variance").atLeast(0),
          Parameter.of("rho", Unit.NONE, -0.5, "correlation of the price and the variance")
              .atLeast(-1)
              .atMost(1));

  private final Map<String, String> settings;

  HestonFamily(Map<String, String> settings) {
    this.settings = settings;
  }

  /** The values that each setting may take, the default first. */
  abstract Map<String, List<String>> choices();

  abstract HestonFamily with(Map<String, String> changed);

  final String setting(String name) {
    return settings.getOrDefault(name, choices().getOrDefault(name, List.of("")).get(0));
  }

  @Override
  public final Map<String, String> settings() {
    Map<String, String> all = new TreeMap<>();
    choices().keySet().forEach(name -> all.put(name, setting(name)));
    return all;
  }

  @Override
  public final ModelProvider configured(Map<String, String> changes) {
    Map<String, String> all = settings();
    changes.forEach(
        (name, value) -> {
          List<String> allowed = choices().get(name);
          if (allowed == null) {
            throw new InvalidInputException(
                "Model "
                    + id()
                    + " has no "
                    + name
                    + " to set; it has "
                    + String.join(" and ", all.keySet())
                    + ".");
          }
          if (!allowed.contains(value)) {
            throw new InvalidInputException(
                "The setting "
                    + name
                    + " is '"
                    + value
                    + "', but it must be "
                    + String.join(" or ", allowed)
                    + ".");
          }
          all.put(name, value);
        });
    return with(all);
  }

  @Override
  public final List<Condition> conditions(Parameters p) {
    return List.of(
        new Condition("Feller: 2 kappa theta - sigma^2 >= 0", feller(p), feller(p) >= 0));
  }

  /** From a few months {@code ρ} runs to ±1, where the density is all but singular. */
  @Override
  public Map<String, Double> heldInFit(Observations data) {
    return data.size() < FEWEST_FOR_RHO ? Map.of("rho", 0.0) : Map.of();
  }

  final ParameterSpace varianceParameters() {
    return setting(FELLER).equals("on")
        ? VARIANCE.where(new Constraint(FELLER, "2 kappa theta > sigma^2", HestonFamily::feller))
        : VARIANCE;
  }

  static void declareVariance(Sde model, Parameters p, double delta) {
    double rho = p.get("rho");
    int v = model.state("v", p.get("v0"));
    model.drift(v, p.get("kappa") * p.get("theta")).drift(v, -p.get("kappa"), v);
    model.noise(v).movesPrice(rho + delta).moves(v, p.get("sigma"));
    model.noise(v).movesPrice(Math.sqrt(1 - rho * rho));
  }

  static Parameters varianceStart(Observations data, Draw draw) {
    double variance = Annual.variance(data);
    return Parameters.empty()
        .with("v0", variance * draw.logBetween(0.4, 1.5))
        .with("kappa", draw.logBetween(0.5, 12))
        .with("theta", variance * draw.logBetween(0.7, 2.5))
        .with("sigma", draw.logBetween(0.2, 1.8))
        .with("rho", draw.between(-0.9, 0.1));
  }

  private static double feller(Parameters p) {
    return 2 * p.get("kappa") * p.get("theta") - p.get("sigma") * p.get("sigma");
  }
}
