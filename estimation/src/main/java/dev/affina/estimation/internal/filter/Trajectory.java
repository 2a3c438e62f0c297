package dev.affina.estimation.internal.filter;

import dev.affina.data.Returns;
import dev.affina.internal.Matrices;

/** Returns, and the path that a forward pass leaves for a backward pass to read. */
final class Trajectory {

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
  private static final int LOGARITHM_BLOCK = 16;

  /** Each return less its rate. */
  final double[] excess;

  /** For each state, its value before each return and after the last. */
  final double[][] states;

  /** The reciprocal of each return's variance. */
  final double[] precisions;

  private final double typicalVariance;

  Trajectory(Returns returns, int stateCount) {
    excess = Matrices.plus(returns.values(), -1, returns.stepRates());
    states = new double[stateCount][excess.length + 1];
    precisions = new double[excess.length];
    typicalVariance = returns.variance() > 0 ? returns.variance() : 1e-4;
  }

  int size() {
    return excess.length;
  }

  /** The standardised residual of one return. */
  double residual(int t, double lambda) {
    return (excess[t] - lambda / precisions[t]) * Math.sqrt(precisions[t]);
  }

  /** The Gaussian log-density of one return. */
  double logDensity(int t, double lambda) {
    double error = excess[t] - lambda / precisions[t];
    return 0.5 * (Math.log(precisions[t]) - LOG_TWO_PI - error * error * precisions[t]);
  }

  /** The Gaussian log-likelihood, given the sum of the squared standardised residuals. */
  double logLikelihood(double squares) {
    double logs = 0;
    for (int from = 0; from < size(); from += LOGARITHM_BLOCK) {
      logs += logRelativePrecisions(from, Math.min(size(), from + LOGARITHM_BLOCK));
    }
    return 0.5 * (logs - size() * (LOG_TWO_PI + Math.log(typicalVariance)) - squares);
  }

  /** One logarithm serves a block, unless the block's product leaves the range of a double. */
  private double logRelativePrecisions(int from, int to) {
    double product = 1;
    for (int t = from; t < to; t++) {
      product *= precisions[t] * typicalVariance;
    }
    if ((product > 1e-200 && product < 1e200) || to - from == 1) {
      return Math.log(product);
    }
    return logRelativePrecisions(from, from + 1) + logRelativePrecisions(from + 1, to);
  }
}
