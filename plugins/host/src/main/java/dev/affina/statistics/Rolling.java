package dev.affina.statistics;

import dev.affina.internal.Checks;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Statistics of each run of {@code window} observations. Entry 0 is that of the first full run. */
public final class Rolling {
  private Rolling() {}

  /** With {@code window − 1} in the denominator, and not annualised. */
  public static double[] standardDeviations(double[] series, int window) {
    return IntStream.range(0, runs(series, window))
        .mapToDouble(from -> Math.sqrt(products(series, series, from, window) / (window - 1)))
        .toArray();
  }

  /** A run in which either series is constant has no correlation. */
  public static List<OptionalDouble> correlations(double[] first, double[] second, int window) {
    Samples.requireSameLength(first, second);
    runs(second, window);
    return IntStream.range(0, runs(first, window))
        .mapToObj(
            from -> {
              double scale =
                  Math.sqrt(
                      products(first, first, from, window)
                          * products(second, second, from, window));
              return scale > 0
                  ? OptionalDouble.of(products(first, second, from, window) / scale)
                  : OptionalDouble.empty();
            })
        .toList();
  }

  private static int runs(double[] series, int window) {
    Checks.between("The window", window, 2, Integer.MAX_VALUE);
    Samples.require(series, window, "A window of " + window);
    return series.length - window + 1;
  }

  /** Measured from the run's first values, so that a constant run gives exactly zero. */
  private static double products(double[] x, double[] y, int from, int window) {
    double sumX = 0;
    double sumY = 0;
    double sum = 0;
    for (int t = from; t < from + window; t++) {
      sumX += x[t] - x[from];
      sumY += y[t] - y[from];
      sum += (x[t] - x[from]) * (y[t] - y[from]);
    }
    return sum - sumX * sumY / window;
  }
}
