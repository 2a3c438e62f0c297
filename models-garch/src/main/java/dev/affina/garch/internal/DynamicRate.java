package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The bivariate GARCH with a dynamic interest rate of Ballestra, D'Innocenzo and Guizzardi (2024).
 * The rate {@code r} is that of the coming step, per step, and its shock also moves the variance.
 *
 * <pre>
 * y  = r + λh + √h Z
 * r' = r + r̄ + β_r r + λ_v v + √v ε
 * v' = ω_v + β_v v + α_v(ε − ψ√v)²
 * h' = ω + βh + α(Z − γ√h)² + κ(ε − ψ√v)²
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class DynamicRate implements ModelProvider {

  /** Of daily changes of about 8 basis points a year; used when the data hold no rates. */
  private static final double USUAL_RATE_VARIANCE = 1e-11;

  private static final Unit RATE = new Unit("rate", data -> Math.sqrt(rateVariance(data)));
  private static final Unit RATE_VARIANCE = new Unit("rate^2", DynamicRate::rateVariance);
  private static final Unit PER_RATE =
      new Unit("1/rate", data -> 1 / Math.sqrt(rateVariance(data)));

  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Parameter.of("rBar", RATE, 0.01, "drift of the rate"),
          Parameter.of("betaR", Unit.NONE, -3e-4, "pull of the rate on its own change"),
          Parameter.of("lambdaV", PER_RATE, 0.01, "drift of the rate per unit of its variance"),
          Parameter.of("omegaV", RATE_VARIANCE, 0.001, "intercept of the rate's variance")
              .atLeast(0),
          Parameter.of("alphaV", RATE_VARIANCE, 0.01, "reaction of the rate's variance to its news")
              .atLeast(0),
          Symbols.memory("betaV", "the rate's variance")
              .atLeast(0)
              .searchedAs(Symbols.leverage("alphaV", "psiV")),
          Parameter.of("psiV", PER_RATE, 1, "asymmetry of the rate's news"),
          Symbols.intercept("omega", "the variance").atLeast(0),
          Symbols.reaction("alpha", "the variance"),
          Symbols.memory("beta", "the variance")
              .atLeast(0)
              .searchedAs(Symbols.leverage("alpha", "gamma")),
          Symbols.asymmetry("gamma", "the variance"),
          Parameter.of("kappa", Unit.VARIANCE, 0.002, "reaction of the variance to the rate's news")
              .atLeast(0),
          Symbols.LAMBDA);

  @Override
  public String id() {
    return "b-garch-dir";
  }

  @Override
  public String description() {
    return "Heston-Nandi with a GARCH short rate (Ballestra, D'Innocenzo and Guizzardi 2024)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term h = model.state("h");
    Term r = model.rate("r");
    Term v = model.state("v");
    Shock z = model.returnShock(h);
    Shock epsilon = model.stateShock(v);
    Term rateNews = epsilon.news(p.get("psiV"));
    model.next(
        r,
        r.plus(p.get("rBar"))
            .plus(p.get("betaR"), r)
            .plus(p.get("lambdaV"), v)
            .plus(1, epsilon.innovation()));
    model.next(
        v, Term.constant(p.get("omegaV")).plus(p.get("betaV"), v).plus(p.get("alphaV"), rateNews));
    model.next(
        h,
        Term.constant(p.get("omega"))
            .plus(p.get("beta"), h)
            .plus(p.get("alpha"), z.news(p.get("gamma")))
            .plus(p.get("kappa"), rateNews));
    return model.kernel(p.get("lambda"));
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    Parameters equity = new HestonNandi().start(data, draw);
    Factor rate =
        Factor.draw(draw, Factor.drawSlow(draw), rateVariance(data) * draw.logBetween(0.1, 1));
    return equity
        .with("kappa", 0.1 * draw.next() * equity.get("alpha"))
        .with("rBar", 0)
        .with("betaR", -draw.logBetween(1e-5, 1e-3))
        .with("lambdaV", 0)
        .with("omegaV", 0.1 * draw.next() * rate.alpha())
        .with("alphaV", rate.alpha())
        .with("betaV", rate.memory())
        .with("psiV", draw.between(-0.5, 0.5) * rate.gamma());
  }

  /** Without {@code κ} the returns, given the rates, are those of Heston-Nandi. */
  @Override
  public List<Nesting> nests() {
    return List.of(Nesting.of(HestonNandi.ID, Map.of("kappa", 0.0)));
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  @Override
  public Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  /** The mean square of the rate's change in one step. */
  private static double rateVariance(Observations data) {
    double[] rates = data instanceof Returns returns ? returns.stepRates() : new double[0];
    double variance =
        IntStream.range(1, rates.length)
            .mapToDouble(t -> Math.pow(rates[t] - rates[t - 1], 2))
            .average()
            .orElse(0);
    return variance > 0 ? variance : USUAL_RATE_VARIANCE;
  }
}
