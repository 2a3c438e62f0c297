package dev.affina.estimation.internal.optimise;

import com.google.auto.service.AutoService;
import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Matrices;
import java.util.Arrays;
import java.util.Optional;

/**
 * Sequential quadratic programming with a damped BFGS matrix and a trust region. Every iterate is
 * feasible, so a search that is cut short still returns a usable point.
 */
@AutoService(Optimiser.class)
public final class Sqp implements Optimiser {

  private static final int MAX_ITERATIONS = 600;

  @Override
  public String id() {
    return "sqp";
  }

  @Override
  public Result minimise(Problem problem, double[] start, double tolerance) {
    double[] lower = problem.lowerBounds();
    double[] upper = problem.upperBounds();
    double[] inside = new double[start.length];
    Arrays.setAll(inside, i -> Math.max(lower[i], Math.min(upper[i], start[i])));
    Optional<double[]> feasible =
        QuadraticProgram.of(Matrices.identity(start.length))
            .flatMap(euclidean -> new Region(problem, inside).restore(inside, euclidean))
            .filter(x -> Double.isFinite(problem.value(x)));
    if (feasible.isEmpty()) {
      return new Result(inside, Double.POSITIVE_INFINITY, Convergence.INFEASIBLE, 0);
    }
    return run(new Descent(problem, feasible.get()), tolerance, problem.mayHaveKinks());
  }

  /**
   * A BFGS matrix can overstate curvature and so promise too little. The search therefore ends only
   * when a whole leg, begun with a fresh matrix, has gained nothing.
   */
  private static Result run(Descent descent, double tolerance, boolean kinked) {
    while (true) {
      double before = descent.value();
      descent.restart();
      Descent.Outcome outcome;
      do {
        outcome = descent.step(tolerance);
        outcome =
            outcome == Descent.Outcome.STUCK && kinked ? descent.stepAlongKink(tolerance) : outcome;
        if (descent.mayStop()) {
          return descent.result(Convergence.ITERATION_LIMIT);
        }
      } while (outcome == Descent.Outcome.MOVED && descent.iterations() < MAX_ITERATIONS);
      if (outcome == Descent.Outcome.MOVED) {
        return descent.result(Convergence.ITERATION_LIMIT);
      }
      if (before - descent.value() <= 10 * tolerance) {
        return descent.result(
            outcome == Descent.Outcome.STATIONARY ? Convergence.CONVERGED : Convergence.STALLED);
      }
    }
  }
}
