package dev.affina.statistics;

import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tests of whether returns, or a model's standardised residuals, are independent and normal. */
public final class SeriesTests {
  private SeriesTests() {}

  /**
   * Engle and Ng's (1993) regression of a squared residual on the one before. A model that has
   * missed an asymmetry fails them.
   *
   * @param sign whether falls are followed by more variance than rises
   * @param negativeSize whether the size of a fall matters
   * @param positiveSize whether the size of a rise matters
   * @param joint the Wald test of all three
   */
  public record SignBias(
      Statistic sign, Statistic negativeSize, Statistic positiveSize, Statistic joint) {}

  /** Jarque and Bera's test that the skewness is 0 and the kurtosis 3. */
  public static Statistic jarqueBera(double[] series) {
    Moments moments = Moments.of(series);
    return Statistic.chiSquared(
        series.length
            / 6.0
            * (Math.pow(moments.skewness(), 2) + Math.pow(moments.kurtosis() - 3, 2) / 4),
        2);
  }

  /** The autocorrelations at lags 1 to {@code lags}. */
  public static double[] autocorrelations(double[] series, int lags) {
    Samples.require(series, checked(lags) + 2, "An autocorrelation at lag " + lags);
    double[] deviations = Samples.centred(series);
    double variance = Samples.autocovariance(deviations, 0);
    return IntStream.rangeClosed(1, lags)
        .mapToDouble(lag -> Samples.autocovariance(deviations, lag) / variance)
        .toArray();
  }

  /** Ljung and Box's test that those autocorrelations are all zero. */
  public static Statistic ljungBox(double[] series, int lags) {
    double[] correlations = autocorrelations(series, lags);
    double n = series.length;
    double sum = 0;
    for (int lag = 1; lag <= lags; lag++) {
      sum += Math.pow(correlations[lag - 1], 2) / (n - lag);
    }
    return Statistic.chiSquared(n * (n + 2) * sum, lags);
  }

  /** The same test of the squared deviations from the mean, which shows volatility clustering. */
  public static Statistic ljungBoxOfSquares(double[] series, int lags) {
    Samples.require(series, 2, "The Ljung-Box test");
    return ljungBox(Samples.squares(Samples.centred(series)), lags);
  }

  /** Engle's (1982) test that earlier squared deviations do not predict the next. */
  public static Statistic arch(double[] series, int lags) {
    Samples.require(series, 2 * checked(lags) + 2, "Engle's test with " + Text.count(lags, "lag"));
    double[] squares = Samples.squares(Samples.centred(series));
    int n = series.length - lags;
    List<double[]> columns = new ArrayList<>(List.of(Samples.ones(n)));
    for (int lag = 1; lag <= lags; lag++) {
      columns.add(Arrays.copyOfRange(squares, lags - lag, lags - lag + n));
    }
    LeastSquares fit = new LeastSquares(columns, Arrays.copyOfRange(squares, lags, lags + n));
    return Statistic.chiSquared(
        n * (1 - fit.residualSquares(lags + 1) / fit.residualSquares(1)), lags);
  }

  /** Takes standardised residuals. */
  public static SignBias signBias(double[] residuals) {
    Samples.require(residuals, 10, "The sign-bias test");
    int n = residuals.length - 1;
    double[] fell = new double[n];
    double[] falls = new double[n];
    double[] rises = new double[n];
    for (int t = 0; t < n; t++) {
      fell[t] = residuals[t] < 0 ? 1 : 0;
      falls[t] = Math.min(residuals[t], 0);
      rises[t] = Math.max(residuals[t], 0);
    }
    LeastSquares fit =
        new LeastSquares(
            List.of(Samples.ones(n), fell, falls, rises),
            Samples.squares(Arrays.copyOfRange(residuals, 1, n + 1)));
    return new SignBias(
        Statistic.student(fit.tValue(1), fit.freedom()),
        Statistic.student(fit.tValue(2), fit.freedom()),
        Statistic.student(fit.tValue(3), fit.freedom()),
        Statistic.chiSquared(
            (fit.residualSquares(1) - fit.residualSquares(4)) / fit.residualVariance(), 3));
  }

  private static int checked(int lags) {
    return (int) Checks.between("The number of lags", lags, 1, 500);
  }
}
