package dev.affina.pricing.internal.montecarlo;

import dev.affina.error.NumericalException;
import dev.affina.pricing.internal.diffusion.Factor;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Andersen's (2008) step of a square-root factor and of its part in the price, with his martingale
 * correction. It matches the factor's exact mean and variance, so it stays accurate near zero.
 */
final class QuadraticExponential {

  private static final double SWITCH = 1.5;

  /** The price's loadings on the factor's own noise and on an independent one. */
  final double onOwnNoise;

  final double onOtherNoise;

  private final Factor factor;
  private final double dt;
  private final double decay;
  private final double psi;

  /**
   * The weight of the new value in the log return, before and after averaging out the other noise.
   */
  private final double onNext;

  private final double tilt;

  QuadraticExponential(Factor factor, double dt) {
    this.factor = factor;
    this.dt = dt;
    decay = Math.exp(-factor.speed() * dt);
    psi = factor.speed() == 0 ? dt : -Math.expm1(-factor.speed() * dt) / factor.speed();
    onOwnNoise = factor.covariance() / Math.sqrt(factor.variance());
    onOtherNoise = Math.sqrt(Math.max(0, factor.priceVariance() - onOwnNoise * onOwnNoise));
    onNext =
        factor.covariance() / factor.variance() * (1 + factor.speed() * dt / 2)
            - factor.priceVariance() * dt / 4;
    tilt = onNext + onOtherNoise * onOtherNoise * dt / 4;
  }

  /**
   * The price's part is recovered by dividing by the factor's volatility, so that may not vanish.
   */
  static boolean suits(Factor factor) {
    return factor.squareRoot() && factor.variance() > 1e-6;
  }

  void step(double[] values, double[] own, double[] other, double[] logPrice, double[] variance) {
    for (int p = 0; p < values.length; p++) {
      double now = values[p];
      double mean = now * decay + factor.m() * psi;
      double ratio = factor.variance() * psi * (now * decay + factor.m() * psi / 2) / (mean * mean);
      double next = 0;
      double logMoment = 0;
      if (ratio <= SWITCH) {
        double b2 = 2 / ratio - 1 + Math.sqrt(2 / ratio * (2 / ratio - 1));
        double scale = mean / (1 + b2);
        next = scale * Math.pow(Math.sqrt(b2) + own[p], 2);
        logMoment =
            tilt * b2 * scale / (1 - 2 * tilt * scale) - 0.5 * Math.log(1 - 2 * tilt * scale);
      } else if (mean > 0) {
        double alive = 2 / (ratio + 1);
        double above = Erfc.value(own[p] / Math.sqrt(2)) / 2;
        next = above < alive ? Math.log(alive / above) * mean / alive : 0;
        logMoment =
            alive > tilt * mean
                ? Math.log(1 - alive + alive * alive / (alive - tilt * mean))
                : Double.NaN;
      }
      if (Double.isNaN(logMoment)) {
        throw new NumericalException(
            "A step is too long for the quadratic-exponential scheme at this correlation; add"
                + " substeps (--substeps).");
      }
      double integral = (now + next) * dt / 2;
      logPrice[p] +=
          onNext * next
              - logMoment
              + onOtherNoise * (Math.sqrt(integral) * other[p] - onOtherNoise * now * dt / 4);
      variance[p] += factor.priceVariance() * integral;
      values[p] = next;
    }
  }
}
