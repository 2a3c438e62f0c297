package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameter;
import dev.affina.model.Parameters;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A criterion in which each parameter that declares a {@link Parameter#searchOffset} is replaced by
 * its sum with that offset. Data fix a persistence such as {@code β + αγ²} far more tightly than
 * its terms, which makes a narrow, curved valley; in these variables the valley is straight. The
 * bounds of such a parameter become constraints.
 */
final class Straightened implements Optimiser.Problem {

  /** A parameter this close to a bound that has become a constraint is on it. */
  private static final double ON_BOUND = 1e-7;

  private final Criterion criterion;
  private final Coordinates coordinates;
  private final int[] shifted;
  private final double[] lower;
  private final double[] upper;
  private final Differences differences;

  private Straightened(Criterion criterion) {
    this.criterion = criterion;
    coordinates = criterion.coordinates;
    shifted =
        IntStream.range(0, coordinates.dimension())
            .filter(i -> coordinates.parameter(i).searchOffset().isPresent())
            .toArray();
    lower = criterion.lowerBounds();
    upper = criterion.upperBounds();
    differences = new Differences(lowerBounds(), upperBounds());
  }

  /**
   * Runs an optimiser on the straightened criterion. Start and result are in the criterion's own
   * variables.
   */
  static Optimiser.Result minimise(
      Optimiser optimiser, Criterion criterion, double[] start, double tolerance) {
    Straightened problem = new Straightened(criterion);
    if (problem.shifted.length == 0) {
      return optimiser.minimise(criterion, start, tolerance);
    }
    Optimiser.Result end =
        optimiser.minimise(problem, problem.shift(problem.clipped(start, 0), 1), tolerance);
    double[] snapped = problem.clipped(problem.shift(end.x(), -1), ON_BOUND);
    boolean snaps =
        Double.isFinite(end.value())
            && criterion.isFeasible(snapped)
            && criterion.value(snapped) <= end.value() + 100 * tolerance;
    return new Optimiser.Result(
        snaps ? snapped : problem.original(end.x()),
        snaps ? criterion.value(snapped) : end.value(),
        end.convergence(),
        end.iterations());
  }

  @Override
  public double[] lowerBounds() {
    return unbounded(lower, Double.NEGATIVE_INFINITY);
  }

  @Override
  public double[] upperBounds() {
    return unbounded(upper, Double.POSITIVE_INFINITY);
  }

  @Override
  public double value(double[] y) {
    return criterion.value(original(y));
  }

  @Override
  public double gradient(double[] y, double[] gradient) {
    double value = criterion.gradient(original(y), gradient);
    System.arraycopy(Matrices.times(slopes(y), gradient), 0, gradient, 0, y.length);
    return value;
  }

  @Override
  public double[] slacks(double[] y) {
    double[] x = shift(y, -1);
    double[] own = criterion.slacks(clipped(x, 0));
    double[] slacks = Arrays.copyOf(own, own.length + shifted.length);
    for (int k = 0; k < shifted.length; k++) {
      int i = shifted[k];
      double room = Math.min(x[i] - lower[i], upper[i] - x[i]);
      slacks[own.length + k] = room == Double.POSITIVE_INFINITY ? 1 : room;
    }
    return slacks;
  }

  @Override
  public double[][] curvature(double[] y) {
    return Matrices.sandwich(slopes(y), criterion.curvature(original(y)));
  }

  @Override
  public double gainOfStaleCurvature() {
    return criterion.gainOfStaleCurvature();
  }

  /** Row {@code j} is the derivative of the original variables by variable {@code j}. */
  private double[][] slopes(double[] y) {
    double[][] slopes = Matrices.identity(y.length);
    for (int j = 0; j < y.length; j++) {
      double[] ofOffsets = differences.derivative(this::offsets, y, j);
      for (int k = 0; k < shifted.length; k++) {
        slopes[j][shifted[k]] -= ofOffsets[k];
      }
    }
    return slopes;
  }

  private double[] original(double[] y) {
    return clipped(shift(y, -1), 0);
  }

  /**
   * No offset involves a shifted parameter, so the offsets are the same in both sets of variables.
   */
  private double[] shift(double[] point, int sign) {
    double[] offsets = offsets(point);
    double[] result = point.clone();
    for (int k = 0; k < shifted.length; k++) {
      result[shifted[k]] += sign * offsets[k];
    }
    return result;
  }

  private double[] offsets(double[] point) {
    Parameters values = coordinates.untargeted(point);
    double[] offsets = new double[shifted.length];
    Arrays.setAll(
        offsets,
        k ->
            coordinates.parameter(shifted[k]).searchOffset().orElseThrow().applyAsDouble(values)
                / coordinates.scale(shifted[k]));
    return offsets;
  }

  /** Moves whatever is beyond a bound, or a shifted parameter within a margin of one, onto it. */
  private double[] clipped(double[] x, double margin) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
    for (int i : shifted) {
      result[i] = x[i] < lower[i] + margin ? lower[i] : x[i] > upper[i] - margin ? upper[i] : x[i];
    }
    return result;
  }

  private double[] unbounded(double[] bounds, double infinity) {
    double[] result = bounds.clone();
    Arrays.stream(shifted).forEach(i -> result[i] = infinity);
    return result;
  }
}
