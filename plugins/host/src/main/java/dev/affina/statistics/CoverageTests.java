package dev.affina.statistics;

import dev.affina.internal.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tests of a run of tail forecasts. A {@code level} is the probability of a breach, such as 0.01.
 * Everything is summed in logarithms, so no run is too long.
 */
public final class CoverageTests {
  private CoverageTests() {}

  /** Kupiec's (1995) test that breaches are as frequent as promised. */
  public static Statistic kupiec(int breaches, int forecasts, double level) {
    check(forecasts, level);
    Checks.between("The number of breaches", breaches, 0, forecasts);
    double promised = breaches * Math.log(level) + (forecasts - breaches) * Math.log1p(-level);
    return Statistic.chiSquared(
        2 * (bestLogLikelihood(breaches, forecasts - breaches) - promised), 1);
  }

  /** Christoffersen's (1998) test that one breach does not make the next more or less likely. */
  public static Statistic independence(boolean[] breached) {
    int[][] moves = new int[2][2];
    for (int t = 1; t < breached.length; t++) {
      moves[breached[t - 1] ? 1 : 0][breached[t] ? 1 : 0]++;
    }
    double apart =
        bestLogLikelihood(moves[0][0], moves[0][1]) + bestLogLikelihood(moves[1][0], moves[1][1]);
    double pooled = bestLogLikelihood(moves[0][0] + moves[1][0], moves[0][1] + moves[1][1]);
    return Statistic.chiSquared(2 * (apart - pooled), 1);
  }

  /** Christoffersen's test of conditional coverage: the two above at once. */
  public static Statistic christoffersen(boolean[] breached, double level) {
    int breaches = (int) IntStream.range(0, breached.length).filter(t -> breached[t]).count();
    return Statistic.chiSquared(
        kupiec(breaches, breached.length, level).value() + independence(breached).value(), 2);
  }

  /**
   * Du and Escanciano's (2017) test of expected shortfall, which weighs each breach by its depth. A
   * positive statistic says that the tail is heavier than forecast.
   *
   * @param probabilities for each outcome, the forecast probability of one below it
   */
  public static Statistic shortfall(double[] probabilities, double level) {
    check(probabilities.length, level);
    double depth =
        Arrays.stream(probabilities)
            .map(below -> Math.max(0, 1 - Checks.between("A probability", below, 0, 1) / level))
            .average()
            .orElseThrow();
    return Statistic.normal(
        (depth - level / 2) * Math.sqrt(probabilities.length / (level * (1.0 / 3 - level / 4))));
  }

  /** The loss that the true quantile minimises on average (Koenker and Bassett 1978). */
  public static double quantileLoss(double outcome, double quantile, double level) {
    return (level - (outcome < quantile ? 1 : 0)) * (outcome - quantile);
  }

  private static void check(int forecasts, double level) {
    Checks.positive("The number of forecasts", forecasts);
    Checks.between("The level", level, 1e-12, 1 - 1e-12);
  }

  /** Of two counts, at their own proportions. */
  private static double bestLogLikelihood(double first, double second) {
    return (first == 0 ? 0 : first * Math.log(first / (first + second)))
        + (second == 0 ? 0 : second * Math.log(second / (first + second)));
  }
}
