package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.estimation.internal.optimise.Differences;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A negative log-likelihood over a model's coordinates, ready to minimise. Not thread-safe. */
abstract class Criterion implements Optimiser.Problem {

  final Coordinates coordinates;
  final Differences differences;
  private final double[] lower;
  private final double[] upper;

  Criterion(Coordinates coordinates) {
    this.coordinates = coordinates;
    lower = coordinates.lowerBounds();
    upper = coordinates.upperBounds();
    differences = new Differences(lower, upper);
  }

  /**
   * What standard errors are made of.
   *
   * @param expected a positive semi-definite estimate of the Hessian from first derivatives
   * @param outerProduct the sum over the observations of each one's score times its transpose
   * @param scoreVariance the variance of the whole gradient
   * @param expectedIsHessian whether {@code expected} is to stand for the Hessian, as in least
   *     squares
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Information(
      double[][] expected,
      double[][] outerProduct,
      double[][] scoreVariance,
      boolean expectedIsHessian) {}

  abstract Information information(double[] x);

  /** The log-likelihood to report, which leaves out any penalty in the value. */
  double logLikelihood(double[] x) {
    return -value(x);
  }

  /** How many times longer than usual a step must be to difference this criterion's gradient. */
  double gradientCoarseness(double[] x) {
    return 1;
  }

  /** Whether the gradient jumps around a point, so that no rule differences it very precisely. */
  boolean isKinkedAt(double[] x) {
    return false;
  }

  final boolean isWithinBounds(double[] x) {
    return IntStream.range(0, x.length).allMatch(i -> x[i] >= lower[i] && x[i] <= upper[i]);
  }

  final boolean isFeasible(double[] x) {
    return isWithinBounds(x)
        && Arrays.stream(slacks(x)).allMatch(slack -> slack >= 0)
        && Double.isFinite(value(x));
  }

  @Override
  public final double[] lowerBounds() {
    return lower.clone();
  }

  @Override
  public final double[] upperBounds() {
    return upper.clone();
  }

  @Override
  public final double[] slacks(double[] x) {
    return coordinates.slacks(x);
  }
}
