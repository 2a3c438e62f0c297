package dev.affina.pricing.internal.valuation;

import dev.affina.data.Returns;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Transform;
import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Kernel;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.fourier.Exponents;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.numbers.complex.Complex;

/** The term structures of a model that has a transform, in one state. */
@SuppressWarnings("ArrayRecordComponent")
record Curves(Kernel physical, Dynamics dynamics, double[] state, Market market) {

  CurvePoint at(Maturity maturity) {
    double futures = market.forward(maturity.years());
    double bond = market.discount(maturity.years());
    OptionalDouble bondError = OptionalDouble.empty();
    if (dynamics.ownRate()) {
      futures *= bond * moment(dynamics.exact(false, state), 1, maturity);
      bond = moment(dynamics.transform(state), 0, maturity);
      bondError =
          dynamics.approximate()
              ? OptionalDouble.of(bond / moment(dynamics.exact(true, state), 0, maturity) - 1)
              : bondError;
    }
    return new CurvePoint(
        maturity,
        futures,
        bond,
        volatility(dynamics.kernel(), maturity),
        physical instanceof CharacteristicFunction
            ? OptionalDouble.empty()
            : volatility(physical, maturity),
        bondError);
  }

  private double moment(Transform transform, double power, Maturity maturity) {
    double moment =
        Math.exp(Exponents.logMoment(transform, power, dynamics.clock(maturity), state));
    if (!Double.isFinite(moment)) {
      throw new NumericalException(
          "The rate is so volatile that bond or futures prices are infinite at "
              + Text.number(maturity.years(), 4)
              + " years; ask for a shorter maturity.");
    }
    return moment;
  }

  /** With no time left, that of the next instant. Empty if the mean variance is negative. */
  private OptionalDouble volatility(Kernel kernel, Maturity maturity) {
    double variance =
        maturity.years() == 0 ? kernel.variance(state) : meanVariance(kernel, maturity);
    return variance >= 0 && Double.isFinite(variance)
        ? OptionalDouble.of(Math.sqrt(Returns.STEPS_PER_YEAR * variance))
        : OptionalDouble.empty();
  }

  private double meanVariance(Kernel kernel, Maturity maturity) {
    if (kernel instanceof CharacteristicFunction declared) {
      // The log contract, -2 E[ln(S/F)]: the expected variance of a diffusion, and with jumps what
      // the VIX measures.
      double frequency = 1e-4;
      double mean =
          declared.logTransform(Complex.ofCartesian(0, frequency), maturity.years(), state).imag()
              / frequency;
      return -2 * mean / (maturity.years() * Returns.STEPS_PER_YEAR);
    }
    if (!(kernel instanceof AffineGarch garch)) {
      return kernel.variance(meanState((AffineDiffusion) kernel, maturity.years()));
    }
    return Stream.iterate(state, garch::expectedNext)
        .limit(Math.max(1, maturity.steps()))
        .mapToDouble(kernel::variance)
        .average()
        .orElseThrow();
  }

  /**
   * The expected factors, averaged over time. Their integral {@code I} obeys {@code I' = x₀ + at +
   * BI}.
   */
  private double[] meanState(AffineDiffusion kernel, double years) {
    double[] integral = new double[state.length];
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return state.length;
          }

          @Override
          public void computeDerivatives(double t, double[] y, double[] slope) {
            System.arraycopy(
                Matrices.plus(
                    Matrices.plus(state, t, kernel.a()), 1, Matrices.times(kernel.b(), y)),
                0,
                slope,
                0,
                slope.length);
          }
        };
    if (state.length > 0) {
      new DormandPrince853Integrator(0, years, 1e-14 * years, 1e-12)
          .integrate(equations, 0, integral, years, integral);
    }
    return Matrices.scaled(1 / years, integral);
  }
}
