package dev.affina.estimation.internal.filter;

import dev.affina.data.Returns;
import dev.affina.internal.Logarithms;
import dev.affina.internal.Matrices;
import java.util.Arrays;

/** Returns, and the path that a forward pass leaves for a backward pass to read. */
final class Trajectory {

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** Each return less its rate. */
  final double[] excess;

  /** For each state, its value before each return and after the last. */
  final double[][] states;

  /** The reciprocal of each return's variance. */
  final double[] precisions;

  /** The rate of each step and of the one after the last. Empty unless the rate is a state. */
  final double[] rates;

  /** The surprise in each new rate, and the reciprocal of its variance. */
  final double[] rateErrors;

  final double[] ratePrecisions;

  Trajectory(Returns returns, int stateCount, boolean withRates) {
    excess = Matrices.plus(returns.values(), -1, returns.stepRates());
    states = new double[stateCount][excess.length + 1];
    precisions = new double[excess.length];
    rates = Arrays.copyOf(returns.stepRates(), withRates ? excess.length + 1 : 0);
    rateErrors = new double[withRates ? excess.length : 0];
    ratePrecisions = new double[rateErrors.length];
    if (withRates) {
      rates[excess.length] = returns.nextRate();
    }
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
    return logDensity(excess[t] - lambda / precisions[t], precisions[t]);
  }

  static double logDensity(double error, double precision) {
    return 0.5 * (Logarithms.log(precision) - LOG_TWO_PI - error * error * precision);
  }

  /** The sum of {@code ½ ln(precision / 2π)}. */
  static double logNormalisers(double[] precisions) {
    return 0.5 * (Logarithms.sum(precisions, precisions.length) - precisions.length * LOG_TWO_PI);
  }
}
