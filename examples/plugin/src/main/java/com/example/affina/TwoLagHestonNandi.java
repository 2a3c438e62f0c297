package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An affine GARCH: Heston and Nandi's model with two lags, each with an asymmetry of its own.
 *
 * <pre>
 * y  = r + λh + √h Z
 * h' = ω + β₁h + α₁(Z − γ₁√h)² + c
 * c' = β₂h + α₂(Z − γ₂√h)²
 * </pre>
 *
 * <p>The state {@code c} carries the second lag for one step.
 */
@AutoService(ModelProvider.class)
public final class TwoLagHestonNandi implements ModelProvider {
  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(Parameter.of("omega", Unit.VARIANCE, 0.01, "intercept").atLeast(0))
          .and(lag(1))
          .and(lag(2))
          .and(
              ParameterSpace.of(
                  Parameter.of(
                      "lambda", Unit.PER_VOLATILITY, 0.03, "excess return per unit of variance")));

  @Override
  public String id() {
    return "two-lag-hn";
  }

  @Override
  public String description() {
    return "Two asymmetric lags of news (Heston and Nandi 2000)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term h = model.state("h");
    Term carried = model.state("c");
    Shock z = model.returnShock(h);
    model.next(
        h,
        carried
            .plus(p.get("omega"))
            .plus(p.get("beta1"), h)
            .plus(p.get("alpha1"), z.news(p.get("gamma1"))));
    model.next(
        carried,
        Term.constant(0).plus(p.get("beta2"), h).plus(p.get("alpha2"), z.news(p.get("gamma2"))));
    return model.kernel(p.get("lambda"));
  }

  /** A fit starts from the best one-lag model, and so never scores below it. */
  @Override
  public List<Nesting> nests() {
    return List.of(
        new Nesting(
            "heston-nandi",
            (one, start) ->
                start
                    .with("omega", one.get("omega"))
                    .with("alpha1", one.get("alpha"))
                    .with("beta1", one.get("beta"))
                    .with("gamma1", one.get("gamma"))
                    .with("lambda", one.get("lambda"))
                    .with("alpha2", 0)
                    .with("beta2", 0)));
  }

  /** Options see only the sums {@code γ + λ}. */
  @Override
  public Map<String, Double> heldInCalibration() {
    return Map.of("lambda", -0.5);
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  private static ParameterSpace lag(int lag) {
    return ParameterSpace.of(
        Parameter.of("alpha" + lag, Unit.VARIANCE, 0.03, "reaction to news at lag " + lag)
            .atLeast(0),
        Parameter.of("beta" + lag, Unit.NONE, 0.3, "memory at lag " + lag).atLeast(0),
        Parameter.of("gamma" + lag, Unit.PER_VOLATILITY, 1.5, "asymmetry at lag " + lag));
  }
}
