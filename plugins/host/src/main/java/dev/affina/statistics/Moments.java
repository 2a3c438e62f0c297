package dev.affina.statistics;

import dev.affina.internal.Matrices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The shape of a sample.
 *
 * @param standardDeviation with {@code n − 1} in the denominator
 * @param kurtosis 3 for a normal law; like the skewness, it has no small-sample correction
 */
public record Moments(
    int observations,
    double mean,
    double standardDeviation,
    double skewness,
    double kurtosis,
    double minimum,
    double maximum) {
  public static Moments of(double[] series) {
    Samples.require(series, 2, "A standard deviation");
    double[] deviations = Samples.centred(series);
    double[] squares = Samples.squares(deviations);
    int n = series.length;
    double variance = Samples.mean(squares);
    DoubleSummaryStatistics range = Arrays.stream(series).summaryStatistics();
    return new Moments(
        n,
        Samples.mean(series),
        Math.sqrt(variance * n / (n - 1)),
        Matrices.dot(squares, deviations) / n / Math.pow(variance, 1.5),
        Matrices.dot(squares, squares) / n / (variance * variance),
        range.getMin(),
        range.getMax());
  }
}
