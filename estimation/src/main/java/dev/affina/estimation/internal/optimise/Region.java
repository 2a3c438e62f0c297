package dev.affina.estimation.internal.optimise;

import dev.affina.engine.Optimiser;
import dev.affina.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The feasible region of a problem, linearised at one point. */
final class Region {

  /** Projections aim this far inside a curved constraint, so that rounding cannot undo them. */
  private static final double INSIDE = 1e-12;

  private static final int PROJECTIONS = 30;

  private final Optimiser.Problem problem;
  private final double[] lower;
  private final double[] upper;
  private final double[] x;
  private final double[] slacks;

  /** The gradients of the constraints, then the normals of the finite bounds. */
  private final double[][] normals;

  private final List<Bound> bounds = new ArrayList<>();

  private record Bound(int variable, double value, double sign) {}

  Region(Optimiser.Problem problem, double[] x) {
    this.problem = problem;
    this.x = x;
    lower = problem.lowerBounds();
    upper = problem.upperBounds();
    slacks = problem.slacks(x);
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(lower[i])) {
        bounds.add(new Bound(i, lower[i], 1));
      }
      if (Double.isFinite(upper[i])) {
        bounds.add(new Bound(i, upper[i], -1));
      }
    }
    normals =
        Arrays.copyOf(
            Matrices.transpose(new Differences(lower, upper).slopes(problem::slacks, x, slacks)),
            slacks.length + bounds.size());
    for (int k = 0; k < bounds.size(); k++) {
      normals[slacks.length + k] = new double[x.length];
      normals[slacks.length + k][bounds.get(k).variable()] = bounds.get(k).sign();
    }
  }

  /** The best step for a quadratic model within the linearised region. */
  Optional<QuadraticProgram.Solution> step(QuadraticProgram model, double[] gradient) {
    return model.solve(gradient, normals, limits(x, slacks, 0));
  }

  /** The gradient of the Lagrangian here. The bounds are linear and add no curvature to it. */
  double[] lagrangian(double[] gradient, double[] multipliers) {
    double[] result = gradient.clone();
    for (int k = 0; k < slacks.length; k++) {
      Matrices.addTo(result, -multipliers[k], normals[k]);
    }
    return result;
  }

  /** The point after a step, exactly on the bounds that bind. */
  double[] after(QuadraticProgram.Solution solution) {
    return moved(x, solution);
  }

  /**
   * A feasible point near a trial point, nearness being measured by the model. A step that is
   * tangent to a curved constraint leaves it, and this brings it back.
   */
  Optional<double[]> restore(double[] trial, QuadraticProgram model) {
    double[] point = trial;
    Region region = this;
    for (int round = 0; round < PROJECTIONS; round++) {
      double[] pointSlacks = problem.slacks(point);
      if (!Matrices.isFinite(pointSlacks)) {
        break;
      }
      if (Arrays.stream(pointSlacks).allMatch(slack -> slack >= 0)) {
        return Optional.of(point);
      }
      region = round < 2 ? region : new Region(problem, point);
      var correction =
          model.solve(
              new double[x.length],
              region.normals,
              limits(point, pointSlacks, Math.scalb(INSIDE, round / 2)));
      if (correction.isEmpty()) {
        break;
      }
      point = moved(point, correction.get());
    }
    return Optional.empty();
  }

  private double[] limits(double[] point, double[] pointSlacks, double inside) {
    double[] limits = new double[normals.length];
    for (int k = 0; k < pointSlacks.length; k++) {
      limits[k] = inside - pointSlacks[k];
    }
    for (int k = 0; k < bounds.size(); k++) {
      Bound bound = bounds.get(k);
      limits[slacks.length + k] = bound.sign() * (bound.value() - point[bound.variable()]);
    }
    return limits;
  }

  private double[] moved(double[] from, QuadraticProgram.Solution solution) {
    double[] point = Matrices.plus(from, 1, solution.step());
    for (int k = 0; k < bounds.size(); k++) {
      Bound bound = bounds.get(k);
      int i = bound.variable();
      boolean binds = solution.multipliers()[slacks.length + k] > 0;
      if (binds || bound.sign() * (point[i] - bound.value()) < 0) {
        point[i] = bound.value();
      }
    }
    return point;
  }
}
