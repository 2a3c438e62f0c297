package dev.affina.pricing.internal.valuation;

import dev.affina.data.Returns;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.lanes.Lanes;
import dev.affina.pricing.internal.transform.GarchTransform;
import java.util.List;
import java.util.OptionalDouble;

/** The term structures of an affine GARCH model in one state. */
@SuppressWarnings("ArrayRecordComponent")
record GarchCurve(AffineGarch physical, AffineGarch riskNeutral, double[] state, Market market) {

  List<CurvePoint> at(List<Maturity> maturities) {
    return maturities.stream().map(this::at).toList();
  }

  private CurvePoint at(Maturity maturity) {
    double futures = market.forward(maturity.years());
    double bond = market.discount(maturity.years());
    if (riskNeutral.rateState().isPresent()) {
      GarchTransform transform = new GarchTransform(riskNeutral);
      futures *= bond * moment(transform.undiscounted(), 1, maturity);
      bond = moment(transform, 0, maturity);
    }
    return new CurvePoint(
        maturity, futures, bond, volatility(riskNeutral, maturity), volatility(physical, maturity));
  }

  private double moment(Transform transform, double power, Maturity maturity) {
    Transform.Exponent exponent =
        transform
            .sweep(new ComplexArray(new double[] {power}, new double[1]))
            .advanceTo(maturity.steps(), 1);
    ComplexArray log = ComplexArray.zeros(Lanes.BLOCK);
    Exponents.evaluate(exponent, state, log, Lanes.BLOCK);
    double moment = Math.exp(log.re()[0]);
    if (!Double.isFinite(moment)) {
      throw new NumericalException(
          "The rate is so volatile that bond or futures prices are infinite at "
              + Text.count(maturity.steps(), "step")
              + "; ask for a shorter maturity.");
    }
    return moment;
  }

  /** With no time left, that of the next step. Empty if the mean variance is not positive. */
  private OptionalDouble volatility(AffineGarch kernel, Maturity maturity) {
    int steps = Math.max(1, maturity.steps());
    double[] expected = state;
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      sum += kernel.variance(expected);
      expected = kernel.expectedNext(expected);
    }
    return sum > 0 && Double.isFinite(sum)
        ? OptionalDouble.of(Math.sqrt(Returns.STEPS_PER_YEAR * sum / steps))
        : OptionalDouble.empty();
  }
}
