package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Matrices;

/**
 * Weights on the past of a series, latest first. The sum at step {@code t} enters the recursion at
 * {@code t + 1}, so that with one lag all arrays line up and the JIT vectorises the loop.
 */
final class Weights {

  private final double[] weights;

  /** The weights, oldest first, so that sums run forward through memory. */
  private final double[] reversed;

  /** The total weight of each lag and all older ones. */
  private final double[] tails;

  Weights(double[] weights) {
    this.weights = weights;
    reversed = new double[weights.length];
    tails = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      reversed[weights.length - 1 - i] = weights[i];
      tails[i] = tails[i + 1] + weights[i];
    }
  }

  /** {@code Σ weights[i] series[t − i]}, for {@code t} from −1. */
  double sum(Series series, int t) {
    if (weights.length == 1) {
      return weights[0] * series.at(t);
    }
    int known = Math.min(t + 1, weights.length);
    return Matrices.dot(reversed, weights.length - known, series.values(), t + 1 - known, known)
        + tails[known] * series.start();
  }

  /** Adds the sum at every step to a target. */
  void addSums(Series series, double[] target) {
    if (weights.length == 1) {
      Matrices.addTo(target, weights[0], series.values());
      return;
    }
    for (int t = 0; t < target.length; t++) {
      target[t] += sum(series, t);
    }
  }

  /** Continues a series from its first value by {@code x[t + 1] = drive[t] + sum(x, t)}. */
  void recurse(Series series, double[] drive) {
    double[] x = series.values();
    int t = 0;
    if (weights.length == 1) {
      // Four steps at a time, since each step would wait for the one before.
      double weight = weights[0];
      double square = weight * weight;
      double last = x[0];
      for (; t < x.length - 4; t += 4) {
        double firstTwo = drive[t + 1] + weight * drive[t];
        double second = firstTwo + square * last;
        x[t + 1] = drive[t] + weight * last;
        x[t + 2] = second;
        x[t + 3] = drive[t + 2] + weight * second;
        last = (drive[t + 3] + weight * drive[t + 2] + square * firstTwo) + square * square * last;
        x[t + 4] = last;
      }
    }
    for (; t < x.length - 1; t++) {
      x[t + 1] = drive[t] + sum(series, t);
    }
  }

  /** The derivative by the series at {@code t}, given those by the sums. */
  double pull(double[] bySums, int t) {
    return weights.length == 1
        ? weights[0] * bySums[t]
        : Matrices.dot(weights, 0, bySums, t, Math.min(weights.length, bySums.length - t));
  }

  /** The reverse of {@link #recurse}: {@code bySums[t − 1] = direct[t] + pull(bySums, t)}. */
  void recurseBackward(double[] bySums, double[] direct) {
    int t = bySums.length - 1;
    if (weights.length == 1) {
      double weight = weights[0];
      double square = weight * weight;
      double last = bySums[t];
      for (; t > 3; t -= 4) {
        double firstTwo = direct[t - 1] + weight * direct[t];
        double second = firstTwo + square * last;
        bySums[t - 1] = direct[t] + weight * last;
        bySums[t - 2] = second;
        bySums[t - 3] = direct[t - 2] + weight * second;
        last =
            (direct[t - 3] + weight * direct[t - 2] + square * firstTwo) + square * square * last;
        bySums[t - 4] = last;
      }
    }
    for (; t > 0; t--) {
      bySums[t - 1] = direct[t] + pull(bySums, t);
    }
  }

  /** The sum of {@link #pull} times a change in the series. */
  double weigh(double[] change, double[] bySums) {
    double total = 0;
    for (int i = 0; i < Math.min(weights.length, bySums.length); i++) {
      total += weights[i] * Matrices.dot(bySums, i, change, 0, bySums.length - i);
    }
    return total;
  }

  /** The derivative by the series' value before its start. */
  double pullOfStart(Series bySums) {
    double pull = 0;
    for (int i = 0; i < Math.min(weights.length, bySums.values().length); i++) {
      pull += tails[i] * bySums.at(i - 1);
    }
    return pull;
  }

  /** The derivative by each weight. */
  double[] pullOfWeights(Series series, Series bySums) {
    double[] by = bySums.values();
    double[] pulls = new double[weights.length];
    double byEarlier = 0;
    for (int i = 0; i < pulls.length; i++) {
      byEarlier += i <= by.length ? bySums.at(i - 1) : 0;
      pulls[i] =
          byEarlier * series.start() + Matrices.dot(by, i, series.values(), 0, by.length - i);
    }
    return pulls;
  }
}
