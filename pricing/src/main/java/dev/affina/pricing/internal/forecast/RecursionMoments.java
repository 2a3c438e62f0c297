package dev.affina.pricing.internal.forecast;

import dev.affina.kernel.Kernel;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The exact mean and variance of a classic GARCH model's coming returns. They exist in closed form
 * if the recursion is in the variance itself and the mean has no premium.
 */
public final class RecursionMoments {
  private final double[] means;
  private final double[] variances;

  /** How much of a residual is in the return some steps later. */
  private final double[] responses;

  private RecursionMoments(Recursion kernel, double[] state, int steps) {
    Variance recursion = kernel.variance();
    double[] memory = recursion.memory();
    double[] lags = kernel.mean().autoregressive();
    List<double[]> weights = recursion.news().stream().map(News::weights).toList();
    means = new double[steps];
    variances = new double[steps];
    responses = new double[steps];
    for (int t = 0; t < steps; t++) {
      // The state holds what is older than the coming step, in the order of Recursion.state.
      double next =
          t == 0
              ? state[0]
              : recursion.intercept() + lagged(memory, t, s -> variances[s], state, 1);
      int offset = Math.max(1, memory.length);
      for (int k = 0; k < weights.size(); k++) {
        News kind = recursion.news().get(k);
        next += t == 0 ? 0 : lagged(weights.get(k), t, s -> kind.mean(variances[s]), state, offset);
        offset += kind.lags() - 1;
      }
      variances[t] = next;
      means[t] = kernel.mean().intercept() + lagged(lags, t, s -> means[s], state, offset);
      responses[t] = t == 0 ? 1 : lagged(lags, t, s -> responses[s], new double[lags.length], 0);
    }
  }

  /** Up to a number of steps, if the kernel has them. */
  public static Optional<RecursionMoments> of(Kernel kernel, double[] state, int steps) {
    return kernel instanceof Recursion recursion
            && recursion.variance().power() == 2
            && !recursion.mean().hasPremium()
        ? Optional.of(new RecursionMoments(recursion, state, steps))
        : Optional.empty();
  }

  /** The mean of the next return, which every recursion knows. */
  static double nextMean(Recursion kernel, double[] state) {
    double[] lags = kernel.mean().autoregressive();
    return kernel.mean().intercept()
        + kernel.mean().premium(state[0])
        + lagged(lags, 0, s -> 0, state, state.length - lags.length);
  }

  public double mean(int steps, boolean cumulative) {
    return Arrays.stream(means, cumulative ? 0 : steps - 1, steps).sum();
  }

  public double variance(int steps, boolean cumulative) {
    double sum = 0;
    double response = 0;
    for (int back = 0; back < steps; back++) {
      response = (cumulative ? response : 0) + responses[back];
      sum += response * response * variances[steps - 1 - back];
    }
    return sum;
  }

  /** A weighted sum of what precedes step {@code t}: expected from step 0 on, and known before. */
  private static double lagged(
      double[] weights, int t, IntToDoubleFunction expected, double[] known, int offset) {
    double sum = 0;
    for (int lag = 1; lag <= weights.length; lag++) {
      sum +=
          weights[lag - 1]
              * (lag <= t ? expected.applyAsDouble(t - lag) : known[offset + lag - t - 1]);
    }
    return sum;
  }
}
