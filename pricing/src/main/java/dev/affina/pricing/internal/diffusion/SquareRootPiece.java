package dev.affina.pricing.internal.diffusion;

import org.apache.commons.math3.util.FastMath;

/**
 * The solution of {@code B' = c − kB + ½s²B²}, {@code A' = mB} from zero, for a square-root factor.
 *
 * <p>With {@code d = √(k² − 2s²c)}, {@code E = (1 − e^(−dT))/d} and {@code z = (k − d)E/2}, it is
 * {@code B = cE/(1 + z)} and {@code A = m (k − d)/s² · (T − E ln(1 + z)/z)}. No term divides by
 * {@code s}, {@code k} or {@code d} where that is small, and {@code 1 + z} never crosses the
 * logarithm's cut.
 */
record SquareRootPiece(Cx a, Cx b, Cx decayed, Cx z, Cx d) {

  /** Below this {@code (|d|² + |k|²)T²}, the formula for {@code A} cancels. */
  private static final double STILL = 1e-5;

  private static final double[] GAUSS_POINTS = {0.1127016653792583, 0.5, 0.8872983346207417};
  private static final double[] GAUSS_WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  static SquareRootPiece of(Factor factor, Cx phi, double discounting, double years) {
    double s2 = factor.variance();
    Cx c = factor.forcing(phi, discounting);
    Cx k = factor.reversion(phi);
    Cx d = k.times(k).minus(c.times(2 * s2)).sqrt();
    Cx decayed = d.times(years).decayed().times(years);
    boolean still = (d.norm() + k.norm()) * years * years < STILL;
    // The root (k − d)/s², in whichever form does not cancel.
    Cx root =
        still || c.norm() == 0
            ? Cx.ZERO
            : k.re() >= 0 || s2 == 0 ? c.times(2).over(k.plus(d)) : k.minus(d).times(1 / s2);
    Cx z = (still || c.norm() == 0 ? k.minus(d) : root.times(s2)).times(decayed).times(0.5);
    if (c.norm() == 0) {
      return new SquareRootPiece(Cx.ZERO, Cx.ZERO, decayed, z, d);
    }
    Cx integral =
        still
            ? byQuadrature(c, k, d, years)
            : root.times(decayed.times(z.logRatio()).times(-1).plus(years));
    boolean exploded = phi.im() == 0 && exploded(k.re(), d.im(), z.re(), years);
    return new SquareRootPiece(
        exploded ? Cx.NAN : integral.times(factor.m()),
        c.times(decayed).over(z.plus(1)),
        decayed,
        z,
        d);
  }

  /** Whether a real moment has become infinite by this maturity. */
  static boolean exploded(double k, double imaginaryD, double z, double years) {
    double angle = Math.abs(imaginaryD) * years / 2;
    return imaginaryD == 0
        ? z <= -1
        : angle >= Math.PI
            || ((k < 0 || angle >= Math.PI / 2)
                && angle >= FastMath.atan2(Math.abs(imaginaryD), -k));
  }

  /** With next to no reversion and no noise, {@code B} is all but a straight line. */
  private static Cx byQuadrature(Cx c, Cx k, Cx d, double years) {
    Cx sum = Cx.ZERO;
    for (int i = 0; i < GAUSS_POINTS.length; i++) {
      double t = GAUSS_POINTS[i] * years;
      Cx decayed = d.times(t).decayed().times(t);
      sum =
          sum.plus(
              c.times(decayed)
                  .over(k.minus(d).times(decayed).times(0.5).plus(1))
                  .times(GAUSS_WEIGHTS[i] * years));
    }
    return sum;
  }
}
