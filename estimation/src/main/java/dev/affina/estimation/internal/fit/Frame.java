package dev.affina.estimation.internal.fit;

import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.internal.Matrices;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A criterion's derivatives around an optimum, by the coordinates that can move there.
 *
 * @param units for each of those, a length of about one standard error with the others held
 */
@SuppressWarnings("ArrayRecordComponent")
record Frame(Criterion criterion, ActiveSet active, double[] x, int[] moving, double[] units) {

  /**
   * The Hessian's differences span this much of a standard error, or of a parameter's size if less.
   */
  private static final double OF_STANDARD_ERROR = 0.02;

  private static final double OF_SIZE = 1e-3;

  /** A two-point rule errs by about the square of the gradient's relative bend. */
  private static final double NEARLY_STRAIGHT = 0.01;

  double[] gradient(double[] point) {
    double[] gradient = new double[point.length];
    criterion.gradient(point, gradient);
    return inUnits(select(gradient));
  }

  /** The gradients of the active constraints. */
  double[][] normals(double[] point) {
    return Arrays.stream(active.normals(point, moving)).map(this::inUnits).toArray(double[][]::new);
  }

  double[][] reduced(double[][] matrix) {
    return IntStream.range(0, moving.length)
        .mapToObj(i -> Matrices.scaled(units[i], inUnits(select(matrix[moving[i]]))))
        .toArray(double[][]::new);
  }

  /** The most that a unit step along a direction moves any coordinate, relative to its size. */
  double relativeLength(double[] direction) {
    return IntStream.range(0, moving.length)
        .mapToDouble(i -> Math.abs(direction[i]) * units[i] / Math.max(1, Math.abs(x[moving[i]])))
        .max()
        .orElse(0);
  }

  /**
   * The Hessian of the Lagrangian within orthonormal axes, since along a curved constraint its own
   * curvature adds to the likelihood's. Each axis gets a step that suits its information, which
   * keeps the weakest directions above the gradient's noise.
   */
  double[][] hessian(double[][] axes, double[] information) {
    double[] multipliers = Matrices.leastSquares(normals(x), gradient(x));
    double[] centre = lagrangian(new double[moving.length], 0, multipliers);
    double coarseness = criterion.gradientCoarseness(x);
    double bend = criterion.isKinkedAt(x) ? Double.POSITIVE_INFINITY : NEARLY_STRAIGHT;
    double[] steps = new double[axes.length];
    double[][] rows = new double[axes.length][];
    for (int k = 0; k < axes.length; k++) {
      double[] axis = axes[k];
      steps[k] =
          coarseness
              * Math.min(
                  OF_STANDARD_ERROR / Math.sqrt(Math.abs(information[k])),
                  OF_SIZE / relativeLength(axis));
      rows[k] =
          Matrices.times(
              axes, slope(t -> lagrangian(axis, t, multipliers), centre, steps[k], bend));
    }
    double[][] hessian = new double[moving.length][moving.length];
    for (int k = 0; k < axes.length; k++) {
      for (int l = 0; l < axes.length; l++) {
        // Of the two estimates of a mixed derivative, the one from the longer step is less noisy.
        int longer = steps[k] > steps[l] || (steps[k] == steps[l] && k < l) ? k : l;
        Matrices.addOuter(hessian, rows[longer][k + l - longer], axes[k], axes[l]);
      }
    }
    return hessian;
  }

  /** From two points if they and the centre bend by no more than a given share; else from four. */
  private static double[] slope(
      DoubleFunction<double[]> line, double[] centre, double step, double bend) {
    NavigableMap<Double, double[]> known = new TreeMap<>();
    Function<double[], double[]> function = t -> known.computeIfAbsent(t[0], line::apply);
    Differences differences =
        new Differences(
            new double[] {Double.NEGATIVE_INFINITY}, new double[] {Double.POSITIVE_INFINITY});
    double[] slope = differences.central(function, new double[1], 0, step);
    double[] below = known.firstEntry().getValue();
    double[] above = known.lastEntry().getValue();
    double second = Matrices.norm(Matrices.plus(Matrices.plus(above, 1, below), -2, centre));
    return second > bend * Matrices.norm(Matrices.plus(above, -1, below))
        ? differences.derivative(function, new double[1], 0, step)
        : slope;
  }

  private double[] lagrangian(double[] axis, double distance, double[] multipliers) {
    double[] point = x.clone();
    for (int i = 0; i < moving.length; i++) {
      point[moving[i]] += distance * axis[i] * units[i];
    }
    if (!criterion.isWithinBounds(point)) {
      return Matrices.scaled(Double.NaN, axis);
    }
    double[] gradient = gradient(point);
    double[][] normals = normals(point);
    for (int k = 0; k < normals.length; k++) {
      Matrices.addTo(gradient, -multipliers[k], normals[k]);
    }
    return gradient;
  }

  private double[] select(double[] byCoordinate) {
    return Arrays.stream(moving).mapToDouble(i -> byCoordinate[i]).toArray();
  }

  private double[] inUnits(double[] derivative) {
    return IntStream.range(0, units.length).mapToDouble(i -> derivative[i] * units[i]).toArray();
  }
}
