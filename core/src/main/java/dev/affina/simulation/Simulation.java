package dev.affina.simulation;

import dev.affina.option.OptionType;
import java.util.List;

/**
 * Paths of one model from one state to one maturity. Each method runs its own simulation, in memory
 * that does not grow with the number of paths. A variance that turns negative is taken as zero for
 * as long as it stays so, and such paths are counted.
 */
public interface Simulation {

  /** The value of a payoff, and on how many paths the variance turned negative. */
  record Price(Sampled price, long negativeVariancePaths) {}

  /**
   * The distribution after some steps.
   *
   * @param mean of the log return since the start, as are the next three
   * @param volatility the root of the mean variance of the last step, annualised
   * @param negativeVariancePaths paths on which a variance has been negative after any of the steps
   */
  record Horizon(
      int steps,
      Sampled price,
      double mean,
      double standardDeviation,
      double skewness,
      double kurtosis,
      double volatility,
      long negativeVariancePaths) {}

  /**
   * Two shortcuts from a variance forecast to Black's formula, under the physical measure.
   *
   * @param plugIn the price at the expected mean variance
   * @param hullWhite the expected price at each path's own mean variance
   */
  record Benchmarks(double plugIn, Sampled hullWhite) {}

  /** Receives paths in order. The arrays are reused. */
  @FunctionalInterface
  interface PathVisitor {

    /** Takes a path's number from 1, its log returns, and the variance of each. */
    void visit(long path, double[] returns, double[] variances);
  }

  Price price(Payoff payoff);

  /** The distribution after each step, up to the maturity. */
  List<Horizon> horizons(Measure measure);

  /** Hands over the same paths that {@link #horizons} summarises, on the calling thread. */
  void forEachPath(Measure measure, PathVisitor visitor);

  Benchmarks benchmarks(OptionType type, double strike);
}
