package dev.affina.pricing.internal.fourier;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A first, coarse look at the transform of one slice: how wide the distribution is, from its real
 * moments, and how far the integral must run, from a ladder of frequencies on {@code Re φ = ½}.
 *
 * @param bond {@code ψ(0)}
 * @param bondSensitivities the bond's derivative by each state
 * @param upper bounds the value of far calls
 * @param lower bounds the value of far puts, per unit of strike
 * @param reach the frequency beyond which the transform is negligible, or has begun to grow
 * @param diverges whether it grows before it becomes negligible
 * @param width about one standard deviation of the log price
 */
@SuppressWarnings("ArrayRecordComponent")
record Survey(
    double bond,
    double[] bondSensitivities,
    Tail upper,
    Tail lower,
    double reach,
    boolean diverges,
    double width) {

  /**
   * The tail of {@code |ψ|} may hold this many tolerances. That resolves gamma, whose integrand has
   * no damping, to about the relative accuracy of the price.
   */
  static final double GAMMA_ALLOWANCE = 100;

  private static final int POWERS = 24;
  private static final int FREQUENCIES = 46;

  /** The probes are φ = 0, φ = ½, then the upper moments, the lower moments and the frequencies. */
  private static final int UPPER = 2;

  private static final int LOWER = UPPER + POWERS;
  private static final int LADDER = LOWER + POWERS;
  private static final int PROBES = LADDER + FREQUENCIES;

  private static final double[] POWER = ladder(1, POWERS);
  private static final double[] FREQUENCY = ladder(1, FREQUENCIES);
  private static final double[] LOG_FREQUENCY = Arrays.stream(FREQUENCY).map(Math::log).toArray();

  /** Gamma weighs a tail by about the power that bounds it, so steep tails get more room. */
  private static final double[] LOG_WEIGHT =
      Arrays.stream(POWER).map(power -> Math.log(8 + power / GAMMA_ALLOWANCE)).toArray();

  /**
   * Chernoff's bound on an option whose log strike lies a distance {@code x} out: {@code
   * exp(logMoment − power·x) / (1 + power)}.
   *
   * @param edge the distance beyond which it is negligible; infinite if no moment exists
   */
  record Tail(double logMoment, double power, double edge) {

    double beyond(double distance) {
      return mass(distance) / (1 + power);
    }

    /**
     * The same bound on the probability out there, by the underlying for calls and by the bond for
     * puts.
     */
    double mass(double distance) {
      return Math.exp(logMoment - power * distance);
    }
  }

  /** Surveys every slice in one sweep. */
  static Survey[] of(
      Transform transform, List<Integrator.Slice> slices, int[] byMaturity, double tolerance) {
    ComplexArray probes = ComplexArray.zeros(PROBES);
    probes.re()[1] = 0.5;
    for (int k = 0; k < POWERS; k++) {
      probes.re()[UPPER + k] = 1 + POWER[k];
      probes.re()[LOWER + k] = -POWER[k];
    }
    Arrays.fill(probes.re(), LADDER, PROBES, 0.5);
    System.arraycopy(FREQUENCY, 0, probes.im(), LADDER, FREQUENCIES);

    Transform.Sweep sweep = transform.sweep(probes);
    ComplexArray logs = ComplexArray.zeros(PROBES);
    Survey[] surveys = new Survey[slices.size()];
    for (int index : byMaturity) {
      Integrator.Slice slice = slices.get(index);
      Transform.Exponent exponent = sweep.advanceTo(slice.maturity(), PROBES);
      Exponents.evaluate(exponent, slice.state(), logs, PROBES);
      surveys[index] = read(logs.re(), exponent, tolerance);
    }
    return surveys;
  }

  private static Survey read(double[] logs, Transform.Exponent exponent, double tolerance) {
    double bond = Math.exp(logs[0]);
    double[] bondSensitivities = new double[exponent.loadings().size()];
    Arrays.setAll(bondSensitivities, i -> bond * exponent.loadings().get(i).re()[0]);
    double logTolerance = Math.log(tolerance);
    double negligible = logTolerance + Math.log(GAMMA_ALLOWANCE);
    int lowest = 0;
    boolean diverges = false;
    for (int k = 0; k < FREQUENCIES; k++) {
      double log = logs[LADDER + k];
      diverges = Cutoff.exceeds(log, logs[1]);
      if (diverges) {
        lowest = Math.min(lowest + 1, k);
        break;
      }
      lowest = log <= logs[LADDER + lowest] ? k : lowest;
      if (log + Math.max(LOG_FREQUENCY[k], 4) <= negligible) {
        break;
      }
    }
    // For a normal log price, ln ψ(½) falls short of the mean of ln ψ(0) and ln ψ(1) by σ²/8.
    double width = Math.sqrt(Math.abs(8 * (logs[0] / 2 - logs[1])));
    return new Survey(
        bond,
        bondSensitivities,
        tail(logs, UPPER, 0, logTolerance),
        tail(logs, LOWER, logs[0], logTolerance),
        FREQUENCY[lowest],
        diverges,
        width);
  }

  /** The moment that gives the nearest edge. True log moments are convex, so others are ignored. */
  private static Tail tail(double[] logs, int offset, double atZero, double logTolerance) {
    Tail best = new Tail(atZero, 0, Double.POSITIVE_INFINITY);
    double chord = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < POWERS; k++) {
      double logMoment = logs[offset + k];
      double nextChord = (logMoment - atZero) / POWER[k];
      if (!(nextChord >= chord - 1e-12 && Double.isFinite(nextChord))) {
        break;
      }
      chord = nextChord;
      double edge = (logMoment + LOG_WEIGHT[k] - logTolerance) / POWER[k];
      best = edge < best.edge() ? new Tail(logMoment, POWER[k], edge) : best;
    }
    return best;
  }

  private static double[] ladder(double first, int count) {
    return IntStream.range(0, count).mapToDouble(k -> first * Math.pow(2, k / 2.0)).toArray();
  }
}
