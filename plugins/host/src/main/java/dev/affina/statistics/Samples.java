package dev.affina.statistics;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import java.util.Arrays;

/** What every test asks of its series. */
final class Samples {
  private Samples() {}

  static void require(double[] series, int fewest, String test) {
    if (series.length < fewest) {
      throw new InvalidInputException(
          test
              + " needs at least "
              + fewest
              + " observations, and there are "
              + series.length
              + "; give more, or fewer lags.");
    }
    for (int t = 0; t < series.length; t++) {
      if (!Double.isFinite(series[t])) {
        Checks.finite("Observation " + (t + 1), series[t]);
      }
    }
  }

  static void requireSameLength(double[] first, double[] second) {
    if (first.length != second.length) {
      throw new InvalidInputException(
          "One series has "
              + first.length
              + " observations and another "
              + second.length
              + "; give series of the same dates.");
    }
  }

  /** The deviations from the mean, which must be more than rounding. */
  static double[] centred(double[] series) {
    double mean = mean(series);
    double[] deviations = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      deviations[t] = series[t] - mean;
    }
    if (!(Matrices.norm(deviations) > 1e-12 * Matrices.norm(series))) {
      throw new InvalidInputException(
          "The series is constant, so it has nothing to describe or test; check the file and the"
              + " column.");
    }
    return deviations;
  }

  static double mean(double[] series) {
    return Matrices.sum(series) / series.length;
  }

  static double[] squares(double[] series) {
    double[] squares = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      squares[t] = series[t] * series[t];
    }
    return squares;
  }

  static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** {@code Σ x[t] x[t − lag] / n}. */
  static double autocovariance(double[] centred, int lag) {
    double sum = 0;
    for (int t = lag; t < centred.length; t++) {
      sum += centred[t] * centred[t - lag];
    }
    return sum / centred.length;
  }
}
