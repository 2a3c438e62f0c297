package dev.affina.pricing.internal.black;

import dev.affina.error.NumericalException;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The time value of an option over {@code √(FK)}, as a function of the distance {@code x =
 * |ln(F/K)|} and the deviation {@code s = σ√T}.
 *
 * <p>With {@code h = x/s}, {@code t = s/2} and Mills's ratio {@code R(z) = Φ(−z)/φ(z)}, the value
 * is {@code vega × (R(h − t) − R(h + t))}, and its distance from the ceiling is {@code vega × (R(t
 * − h) + R(h + t))}. Neither bracket underflows, so logarithms of both are exact however small they
 * are.
 */
final class NormalisedBlack {

  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final int MAX_ITERATIONS = 100;

  /** The iteration is of fourth order, so a step this small leaves an error below rounding. */
  private static final double LAST_STEP = 2e-5;

  private NormalisedBlack() {}

  static double price(double x, double s) {
    double vega = vega(x, s);
    if (s / 2 - x / s > 0.5) {
      return Math.exp(-x / 2) - vega * millsSum(x / s, s / 2);
    }
    return s > 0 && vega > 0 ? vega * millsDifference(x / s, s / 2) : 0;
  }

  static double vega(double x, double s) {
    double h = x == 0 ? 0 : x / s;
    return Math.exp(-0.5 * (h * h + s * s / 4)) / ROOT_TWO_PI;
  }

  /**
   * Inverts {@link #price} by Householder's method on the logarithm of whichever is smaller, the
   * value or its distance from the ceiling. Bisection takes over if a step leaves the bracket.
   */
  static double deviation(double x, double value, double headroom) {
    boolean low = value <= headroom;
    double target = Math.max(Double.MIN_VALUE, low ? value : headroom) * ROOT_TWO_PI;
    double s = low ? lowGuess(x, target) : highGuess(x, target);
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double h = x / s;
      double t = s / 2;
      double bracket = low ? millsDifference(h, t) : millsSum(h, t);
      double logRatio =
          target > 1e-290 ? Math.log(bracket / target) : Math.log(bracket) - Math.log(target);
      double miss = logRatio - 0.5 * (h * h + t * t);
      double slope = (low ? 1 : -1) / bracket;
      double newton = -miss / slope;
      if (newton > 0 || (!low && Double.isNaN(newton))) {
        below = s;
      } else {
        above = s;
      }
      double second = (h * h - t * t) / s - slope;
      double third = second * (second - slope) - (3 * h * h + t * t) / (s * s);
      double step =
          newton * (1 + 0.5 * second * newton) / (1 + newton * (second + third * newton / 6));
      if (Math.abs(newton) <= LAST_STEP * s) {
        return s + step;
      }
      double next = s + (step * newton > 0 ? step : newton);
      s =
          next > below && next < above
              ? next
              : Double.isFinite(above) ? (below + above) / 2 : 2 * s;
    }
    throw new NumericalException(
        "The implied volatility did not converge for a time value of "
            + value
            + " at log-moneyness "
            + x
            + ".");
  }

  /** Near the money the value is {@code s/√2π − x/2}; far from it, {@code vega × s/h²}. */
  private static double lowGuess(double x, double target) {
    double ratio = x / target;
    if (ratio < 4) {
      return target + x * (1.2533 - 0.5 * ratio / (1 + ratio));
    }
    double log = Math.log(x) - Math.log(target);
    double h = Math.sqrt(2 * log);
    return x
        / Math.sqrt(Math.max(0.4, 2 * log - 2 * Math.log(h * (1 + 0.7 * h * h)) * (1 - 1 / log)));
  }

  /** The headroom is about {@code vega × 2/t}; solve {@code h² + t²} for it. */
  private static double highGuess(double x, double target) {
    double squares = Math.max(x + 0.45, -2 * Math.log(target));
    return Math.sqrt(2 * (squares + Math.sqrt(squares * squares - x * x)));
  }

  private static double millsSum(double h, double t) {
    return mills(t - h) + mills(h + t);
  }

  /** For small {@code t} the difference cancels, so its Taylor series in {@code t} is summed. */
  private static double millsDifference(double h, double t) {
    if (t > 0.2 || h * t > 1) {
      return mills(h - t) - mills(h + t);
    }
    // The terms tⁿ R⁽ⁿ⁾(h) (−1)ⁿ/n! obey a recurrence, since R' = zR − 1.
    double even = mills(h);
    double odd = t * (1 - h * even);
    double sum = odd;
    for (int n = 2; Math.abs(odd) > 1e-17 * sum && n < 40; n += 2) {
      // Dividing first keeps the divisions out of the chain of terms.
      even = t / n * (t * even - h * odd);
      odd = t / (n + 1) * (t * odd - h * even);
      sum += odd;
    }
    return 2 * sum;
  }

  private static double mills(double z) {
    return ROOT_TWO_PI / 2 * Erfcx.value(z * ROOT_HALF);
  }
}
