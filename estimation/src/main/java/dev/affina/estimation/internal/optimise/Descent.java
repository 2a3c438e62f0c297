package dev.affina.estimation.internal.optimise;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Matrices;
import java.util.Optional;

/** The moving state of one {@link Sqp} search. */
final class Descent {

  /** What one iteration did. */
  enum Outcome {
    MOVED,
    STATIONARY,
    STUCK
  }

  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final int BACKTRACKS = 30;

  /** No variable moves by more than this many times its size in one step. */
  private static final double LONGEST_STEP = 2;

  /** A gain this small, relative to the objective, is lost in the objective's rounding. */
  private static final double NOISE = 1e-10;

  private final Optimiser.Problem problem;
  private double[] x;
  private double value;
  private double[] gradient;
  private Region region;
  private double[][] hessian;
  private int iterations;

  Descent(Optimiser.Problem problem, double[] feasible) {
    this.problem = problem;
    x = feasible;
    gradient = new double[x.length];
    value = problem.gradient(x, gradient);
    region = new Region(problem, x);
    hessian = Matrices.identity(x.length);
  }

  double value() {
    return value;
  }

  int iterations() {
    return iterations;
  }

  Optimiser.Result result(Convergence convergence) {
    return new Optimiser.Result(x, value, convergence, iterations);
  }

  /** Replaces the BFGS matrix by the problem's own estimate, made positive definite. */
  void resetCurvature() {
    double[][] estimate = problem.curvature(x);
    hessian = Matrices.isFinite(estimate) ? estimate : Matrices.identity(x.length);
    for (int i = 0; i < x.length; i++) {
      hessian[i][i] += 1e-9 * hessian[i][i] + 1e-3 / Math.max(1, x[i] * x[i]);
    }
  }

  Outcome step(double tolerance) {
    Optional<QuadraticProgram> model = QuadraticProgram.of(hessian);
    Optional<QuadraticProgram.Solution> found =
        model.flatMap(quadratic -> region.step(quadratic, gradient));
    if (found.isEmpty() || !Matrices.isFinite(found.get().step())) {
      return Outcome.STUCK;
    }
    QuadraticProgram.Solution solution = found.get();
    double slope = Matrices.dot(gradient, solution.step());
    if (-slope <= tolerance) {
      return Outcome.STATIONARY;
    }
    double fraction = 1;
    for (int i = 0; i < x.length; i++) {
      fraction =
          Math.min(
              fraction, LONGEST_STEP * Math.max(1, Math.abs(x[i])) / Math.abs(solution.step()[i]));
    }
    for (int attempt = 0; attempt < BACKTRACKS; attempt++) {
      Optional<double[]> trial = region.restore(region.along(solution, fraction), model.get());
      double trialValue = trial.isPresent() ? problem.value(trial.get()) : Double.POSITIVE_INFINITY;
      if (trialValue < value + SUFFICIENT_DECREASE * fraction * slope) {
        moveTo(trial.orElseThrow(), solution.multipliers());
        return Outcome.MOVED;
      }
      double parabolaMinimum = -0.5 * slope * fraction / (trialValue - value - slope * fraction);
      fraction *= Double.isFinite(trialValue) ? Math.max(0.1, Math.min(0.5, parabolaMinimum)) : 0.3;
    }
    return -slope <= NOISE * (1 + Math.abs(value)) ? Outcome.STATIONARY : Outcome.STUCK;
  }

  private void moveTo(double[] next, double[] multipliers) {
    double[] move = Matrices.plus(next, -1, x);
    double[] before = region.lagrangian(gradient, multipliers);
    x = next;
    gradient = new double[x.length];
    value = problem.gradient(x, gradient);
    region = new Region(problem, x);
    iterations++;
    updateHessian(move, Matrices.plus(region.lagrangian(gradient, multipliers), -1, before));
  }

  /** The BFGS update, with Powell's damping to keep the matrix positive definite. */
  private void updateHessian(double[] move, double[] gradientChange) {
    double[] predicted = Matrices.times(hessian, move);
    double modelCurvature = Matrices.dot(move, predicted);
    double curvature = Matrices.dot(move, gradientChange);
    if (!(modelCurvature > 0 && Double.isFinite(curvature))) {
      return;
    }
    double weight =
        curvature >= 0.2 * modelCurvature ? 1 : 0.8 * modelCurvature / (modelCurvature - curvature);
    double[] change = Matrices.plus(Matrices.scaled(weight, gradientChange), 1 - weight, predicted);
    Matrices.addOuter(hessian, -1 / modelCurvature, predicted, predicted);
    Matrices.addOuter(hessian, 1 / Matrices.dot(move, change), change, change);
  }
}
