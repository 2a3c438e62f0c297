package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.model.SearchVariable;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A criterion in which each parameter that declares a {@link SearchVariable} is replaced by it.
 * Data fix a persistence such as {@code β + αγ²} far more tightly than its terms, which makes a
 * narrow, curved valley; in these variables the valley is straight. The bounds of such a parameter
 * become constraints.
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

  private final Predicate<Basins.Step> stop;

  private Straightened(Criterion criterion, Predicate<Basins.Step> stop) {
    this.stop = stop;
    this.criterion = criterion;
    coordinates = criterion.coordinates;
    shifted =
        IntStream.range(0, coordinates.dimension())
            .filter(i -> coordinates.parameter(i).searchVariable().isPresent())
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
      Optimiser optimiser,
      Criterion criterion,
      double[] start,
      double tolerance,
      Predicate<Basins.Step> stop) {
    Straightened problem = new Straightened(criterion, stop);
    Optimiser.Result end =
        optimiser.minimise(problem, problem.shift(problem.clipped(start, 0), 1), tolerance);
    if (problem.shifted.length == 0) {
      return end;
    }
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
    if (shifted.length == 0) {
      return criterion.slacks(y);
    }
    double[] x = shift(y, -1);
    Parameters values = coordinates.untargeted(x);
    double[] own = criterion.slacks(clipped(x, 0));
    double[] slacks = Arrays.copyOf(own, own.length + shifted.length);
    for (int k = 0; k < shifted.length; k++) {
      int i = shifted[k];
      double room =
          variable(i).factor(values, coordinates.data())
              * Math.min(x[i] - lower[i], upper[i] - x[i]);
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

  @Override
  public double negligibleGain() {
    return criterion.negligibleGain();
  }

  @Override
  public boolean mayHaveKinks() {
    return criterion.mayHaveKinks();
  }

  @Override
  public boolean mayStopAt(double[] y, double value, double[] gradient) {
    return stop.test(new Basins.Step(y, value, gradient));
  }

  /** Row {@code j} is the derivative of the original variables by variable {@code j}. */
  private double[][] slopes(double[] y) {
    double[][] slopes = Matrices.identity(y.length);
    for (int j = 0; j < y.length && shifted.length > 0; j++) {
      double[] moved = differences.central(point -> shift(point, -1), y, j);
      for (int i : shifted) {
        slopes[j][i] = moved[i];
      }
    }
    return slopes;
  }

  private double[] original(double[] y) {
    return clipped(shift(y, -1), 0);
  }

  /**
   * To the search variables or, with sign −1, back. No factor or offset involves a shifted
   * parameter.
   */
  private double[] shift(double[] point, int sign) {
    Parameters values = coordinates.untargeted(point);
    double[] result = point.clone();
    for (int i : shifted) {
      SearchVariable variable = variable(i);
      double factor = variable.factor(values, coordinates.data());
      double offset = variable.offset(values, coordinates.data()) / coordinates.scale(i);
      result[i] = sign > 0 ? factor * point[i] + offset : (point[i] - offset) / factor;
    }
    return result;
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

  private SearchVariable variable(int coordinate) {
    return coordinates.parameter(coordinate).searchVariable().orElseThrow();
  }

  private double[] unbounded(double[] bounds, double infinity) {
    double[] result = bounds.clone();
    Arrays.stream(shifted).forEach(i -> result[i] = infinity);
    return result;
  }
}
