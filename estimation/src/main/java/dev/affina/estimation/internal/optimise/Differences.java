package dev.affina.estimation.internal.optimise;

import dev.affina.internal.Matrices;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finite differences that stay inside bounds, for variables of order 1. */
public final class Differences {

  private static final double COARSE_STEP = 0x1p-26;
  private static final double FINE_STEP = 0x1p-15;
  private static final int RETRIES = 4;

  /**
   * Pairs of an offset in steps and its weight. The first two are exact for polynomials up to
   * degree 4.
   */
  private static final double[][] CENTRAL = {
    {-2, 1 / 12.0}, {-1, -2 / 3.0}, {1, 2 / 3.0}, {2, -1 / 12.0}
  };

  private static final double[][] ONE_SIDED = {
    {0, -25 / 12.0}, {1, 4}, {2, -3}, {3, 4 / 3.0}, {4, -1 / 4.0}
  };

  private static final double[][] TWO_POINTS = {{-1, -0.5}, {1, 0.5}};

  private final double[] lower;
  private final double[] upper;

  public Differences(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  /** A derivative good to about 1e-11; not finite if the function is not finite around x. */
  public double[] derivative(Function<double[], double[]> function, double[] x, int variable) {
    return derivative(function, x, variable, FINE_STEP * Math.max(1, Math.abs(x[variable])));
  }

  /** A derivative from two values where both exist, at half the cost and to about 1e-9. */
  public double[] central(Function<double[], double[]> function, double[] x, int variable) {
    return central(function, x, variable, FINE_STEP / 2 * Math.max(1, Math.abs(x[variable])));
  }

  /** The same with a step of the caller's choice. */
  public double[] central(
      Function<double[], double[]> function, double[] x, int variable, double step) {
    double[] result =
        apply(TWO_POINTS, function, x, variable, Math.scalb(1.0, Math.getExponent(step)));
    return result != null ? result : derivative(function, x, variable, step);
  }

  /** As {@link #derivative(Function, double[], int)}, with a first step of the caller's choice. */
  public double[] derivative(
      Function<double[], double[]> function, double[] x, int variable, double firstStep) {
    // Adding a power of two to x is all but always exact.
    double step = Math.scalb(1.0, Math.getExponent(firstStep));
    for (int retry = 0; retry < RETRIES; retry++, step /= 16) {
      double[] result = apply(CENTRAL, function, x, variable, step);
      result = result != null ? result : apply(ONE_SIDED, function, x, variable, step);
      result = result != null ? result : apply(ONE_SIDED, function, x, variable, -step);
      if (result != null) {
        return result;
      }
    }
    return Matrices.scaled(Double.NaN, function.apply(x));
  }

  /**
   * A cheap derivative by each variable, good to about 1e-7. A variable that cannot be moved either
   * way gets slopes of zero.
   */
  public double[][] slopes(Function<double[], double[]> function, double[] x, double[] value) {
    double[][] slopes = new double[x.length][value.length];
    for (int i = 0; i < x.length; i++) {
      double step = COARSE_STEP * Math.max(1, Math.abs(x[i]));
      double[] moved = at(function, x, i, step);
      if (moved == null) {
        step = -step;
        moved = at(function, x, i, step);
      }
      for (int row = 0; moved != null && row < value.length; row++) {
        slopes[i][row] = (moved[row] - value[row]) / step;
      }
    }
    return slopes;
  }

  private double @Nullable [] apply(
      double[][] stencil,
      Function<double[], double[]> function,
      double[] x,
      int variable,
      double step) {
    double[] first = at(function, x, variable, stencil[0][0] * step);
    if (first == null) {
      return null;
    }
    // The weights sum to zero; subtracting the first value makes a constant's derivative exactly 0.
    double[] sum = new double[first.length];
    for (int k = 1; k < stencil.length; k++) {
      double[] value = at(function, x, variable, stencil[k][0] * step);
      if (value == null) {
        return null;
      }
      double weight = stencil[k][1] / step;
      for (int row = 0; row < sum.length; row++) {
        sum[row] += weight * (value[row] - first[row]);
      }
    }
    return sum;
  }

  private double @Nullable [] at(
      Function<double[], double[]> function, double[] x, int variable, double offset) {
    double[] point = x.clone();
    point[variable] += offset;
    if (point[variable] < lower[variable] || point[variable] > upper[variable]) {
      return null;
    }
    double[] value = function.apply(point);
    return Matrices.isFinite(value) ? value : null;
  }
}
