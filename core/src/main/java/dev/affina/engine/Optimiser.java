package dev.affina.engine;

import dev.affina.fit.Convergence;

/** Finds a local minimum under bounds and inequality constraints. */
public interface Optimiser extends Engine {

  /**
   * Searches from a start, which need not be feasible.
   *
   * @param tolerance the search may stop once it expects to gain less than this in the objective
   */
  Result minimise(Problem problem, double[] start, double tolerance);

  /** A smooth objective whose variables are of order 1. Used by one thread at a time. */
  interface Problem {

    double[] lowerBounds();

    double[] upperBounds();

    /** The objective, or positive infinity where it is not defined. */
    double value(double[] x);

    /** Returns the objective and writes its gradient. */
    double gradient(double[] x, double[] gradient);

    /** The constraints, which hold where they are not negative. Far cheaper than the objective. */
    double[] slacks(double[] x);

    /** A positive semi-definite estimate of the Hessian. It may cost many gradients. */
    double[][] curvature(double[] x);

    /** A search that can find no better point has converged if no more than this seems left. */
    default double negligibleGain() {
      return 0;
    }

    /** Whether the gradient may jump here and there. */
    default boolean mayHaveKinks() {
      return false;
    }

    /**
     * After a step that gains more than this, {@link #curvature} is worth asking for again. A
     * problem for which that is cheap, such as least squares, overrides this.
     */
    default double gainOfStaleCurvature() {
      return Double.POSITIVE_INFINITY;
    }

    /**
     * Hears of each point that the search moves to, and says whether it may end there, as the rest
     * of its way is known. The arrays must not change afterwards.
     */
    default boolean mayStopAt(double[] x, double value, double[] gradient) {
      return false;
    }
  }

  /** Where a search ended. The point is feasible unless the status says otherwise. */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(double[] x, double value, Convergence convergence, int iterations) {}
}
