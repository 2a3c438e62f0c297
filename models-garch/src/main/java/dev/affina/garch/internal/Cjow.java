package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The component model of Christoffersen, Jacobs, Ornthanalai and Wang (2008): a long-run variance
 * {@code q}, and a short-run part {@code h − q} whose mean is zero.
 *
 * <pre>
 * y  = r + λh + √h Z
 * q' = ω + ρq + φ(Z² − 1 − 2γ₂√h Z)
 * h' = q' + β(h − q) + α(Z² − 1 − 2γ₁√h Z)
 * </pre>
 *
 * <p>Nothing keeps {@code h} positive.
 */
@AutoService(ModelProvider.class)
public final class Cjow implements ModelProvider {

  static final String ID = "cjow";

  static final String CAVEAT =
      "This model lets the variance turn negative; cpc has the same two components and keeps them"
          + " positive.";

  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Symbols.intercept("omega", "the long-run variance").atLeast(0),
          Symbols.reaction("alpha", "the short-run part"),
          Symbols.asymmetry("gamma1", "the short-run part"),
          Symbols.memory("beta", "the short-run part").atMost(1),
          Symbols.reaction("phi", "the long-run variance"),
          Symbols.asymmetry("gamma2", "the long-run variance"),
          Symbols.memory("rho", "the long-run variance").atMost(1),
          Symbols.LAMBDA);

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Long- and short-run variance components (Christoffersen, Jacobs, Ornthanalai and Wang"
        + " 2008)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term h = model.state("h");
    Term q = model.state("q");
    Shock z = model.returnShock(h);
    Term nextQ =
        Term.constant(p.get("omega"))
            .plus(p.get("rho"), q)
            .plus(p.get("phi"), z.centredNews(p.get("gamma2")));
    model.next(q, nextQ);
    model.next(
        h,
        nextQ.plus(p.get("beta"), h.minus(q)).plus(p.get("alpha"), z.centredNews(p.get("gamma1"))));
    return model.kernel(p.get("lambda"));
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    double variance = data.variance();
    double volatility = Math.sqrt(variance);
    double rho = 1 - draw.logBetween(0.001, 0.05);
    return Parameters.empty()
        .with("omega", variance * (1 - rho))
        .with("alpha", variance * draw.logBetween(0.002, 0.05))
        .with("gamma1", draw.between(-2, 5) / volatility)
        .with("beta", rho * (1 - draw.logBetween(0.02, 1)))
        .with("phi", variance * (1 - rho) * draw.between(0.2, 2))
        .with("gamma2", draw.between(-1, 2) / volatility)
        .with("rho", rho)
        .with("lambda", Factor.premium(data));
  }

  @Override
  public List<Nesting> nests() {
    return List.of(
        new Nesting(HestonNandi.ID, Cjow::asLongRun),
        new Nesting(HestonNandi.ID, (nested, start) -> swapped(asLongRun(nested, swapped(start)))));
  }

  /** The two components enter alike, so the more persistent one is called long-run. */
  @Override
  public Parameters canonical(Parameters p) {
    return p.get("beta") > p.get("rho") ? swapped(p) : p;
  }

  @Override
  public Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  @Override
  public Optional<String> caveat() {
    return Optional.of(CAVEAT);
  }

  /** The same process with the components' roles exchanged. */
  static Parameters swapped(Parameters p) {
    return p.with("omega", p.get("omega") * (1 - p.get("beta")) / (1 - p.get("rho")))
        .with("alpha", p.get("phi"))
        .with("gamma1", p.get("gamma2"))
        .with("beta", p.get("rho"))
        .with("phi", p.get("alpha"))
        .with("gamma2", p.get("gamma1"))
        .with("rho", p.get("beta"));
  }

  private static Parameters asLongRun(Parameters hestonNandi, Parameters start) {
    Factor factor = Factor.of(hestonNandi);
    return start
        .with("omega", hestonNandi.get("omega") + factor.alpha())
        .with("alpha", 0)
        .with("phi", factor.alpha())
        .with("gamma2", factor.gamma())
        .with("rho", factor.persistence())
        .with("lambda", hestonNandi.get("lambda"));
  }
}
