package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.data.Returns;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import org.apache.commons.numbers.complex.Complex;

/**
 * A characteristic function: Heston's variance with lognormal jumps (Bates 1996).
 *
 * <pre>
 * dS/S = (r − λk) dt + √v dW + (e^J − 1) dN     J ~ N(μ, δ²),  k = E[e^J] − 1
 * dv   = κ(θ − v) dt + σ√v dZ                   corr(W, Z) = ρ
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class Bates implements ModelProvider {
  private static final Unit VARIANCE =
      new Unit("annual variance", data -> Returns.STEPS_PER_YEAR * data.variance());
  private static final Unit PER_YEAR = new Unit("per year", data -> 1);
  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Parameter.of("v0", VARIANCE, 1, "today's variance").atLeast(0),
          Parameter.of("kappa", PER_YEAR, 2, "speed at which the variance reverts").atLeast(0.001),
          Parameter.of("theta", VARIANCE, 1, "long-run variance").atLeast(0),
          Parameter.of("sigma", Unit.NONE, 0.4, "volatility of the variance").atLeast(0.01),
          Parameter.of("rho", Unit.NONE, -0.5, "correlation of the price and the variance")
              .atLeast(-0.99)
              .atMost(0.99),
          Parameter.of("lambda", PER_YEAR, 0.3, "jumps in a year").atLeast(0),
          Parameter.of("mu", Unit.NONE, -0.1, "mean of a log jump").atLeast(-2).atMost(2),
          Parameter.of("delta", Unit.NONE, 0.1, "standard deviation of a log jump")
              .atLeast(0)
              .atMost(2));

  @Override
  public String id() {
    return "bates";
  }

  @Override
  public String description() {
    return "Square-root stochastic variance with jumps in the price (Bates 1996)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    // The moments end where the logarithm's argument turns negative, so the promise holds.
    return CharacteristicFunction.of(
            (phi, years) -> diffusion(p, phi, years).add(jumps(p, phi).multiply(years)))
        .withMoments();
  }

  /** Heston's exponent, in the form whose logarithm never crosses its branch cut. */
  private static Complex diffusion(Parameters p, Complex phi, double years) {
    double variance = p.get("sigma") * p.get("sigma");
    Complex b = phi.multiply(p.get("rho") * p.get("sigma")).subtractFrom(p.get("kappa"));
    Complex d = b.multiply(b).subtract(phi.multiply(phi.subtract(1)).multiply(variance)).sqrt();
    Complex root = b.subtract(d);
    Complex spent = d.multiply(-years).exp().subtractFrom(1).divide(d.multiply(2));
    Complex ratio = root.multiply(spent).add(1);
    Complex constant =
        root.multiply(years)
            .subtract(ratio.log().multiply(2))
            .multiply(p.get("kappa") * p.get("theta") / variance);
    return constant.add(
        phi.multiply(phi.subtract(1)).multiply(spent).divide(ratio).multiply(p.get("v0")));
  }

  /** The exponent of a year's jumps, with the drift that makes up for them. */
  private static Complex jumps(Parameters p, Complex phi) {
    double half = p.get("delta") * p.get("delta") / 2;
    Complex jump = phi.multiply(half).add(p.get("mu")).multiply(phi).exp();
    return jump.subtract(1)
        .subtract(phi.multiply(Math.expm1(p.get("mu") + half)))
        .multiply(p.get("lambda"));
  }
}
