package dev.affina.statistics;

import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A test that a series has a unit root. It regresses each change on the level before it, on earlier
 * changes and on a constant, and perhaps on time. A small p-value says that the series reverts.
 *
 * @param statistic the t-value of the level
 * @param lags how many earlier changes are in the regression
 * @param weight of the Dickey-Fuller law in the statistic's; the rest is normal
 */
public record UnitRoot(Statistic statistic, int lags, double weight) {
  private static final int FEWEST = 20;

  /** What the series reverts to if it has no unit root. */
  public enum Trend {
    CONSTANT,
    LINEAR
  }

  /** The augmented Dickey-Fuller test, with as many lags as Akaike's criterion chooses. */
  public static UnitRoot dickeyFuller(double[] levels, Trend trend) {
    Samples.require(levels, FEWEST, "A unit-root test");
    int most =
        Math.min(
            (int) Math.ceil(12 * Math.pow(levels.length / 100.0, 0.25)),
            levels.length / 2 - levelColumn(trend) - 2);
    double[] changes = changes(levels, most, 0);
    LeastSquares all = new LeastSquares(columns(levels, trend, most), changes);
    int best =
        IntStream.rangeClosed(0, most)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    lags ->
                        changes.length
                                * Math.log(all.residualSquares(levelColumn(trend) + 1 + lags))
                            + 2 * lags))
            .orElseThrow();
    return dickeyFuller(levels, trend, best);
  }

  public static UnitRoot dickeyFuller(double[] levels, Trend trend, int lags) {
    double t = regression(levels, trend, lags).tValue(levelColumn(trend));
    return new UnitRoot(new Statistic(t, DickeyFullerLaw.of(trend).probabilityBelow(t)), lags, 1);
  }

  /**
   * Seo's (1999) test, which estimates the same regression together with GARCH(1,1) errors and so
   * has more power where volatility clusters. The t-value is robust to errors that are not normal.
   */
  public static UnitRoot seo(double[] levels, Trend trend, int lags) {
    LeastSquares start = regression(levels, trend, lags);
    GarchRegression fit =
        new GarchRegression(columns(levels, trend, lags), changes(levels, lags, 0), start);
    double t = fit.tValue(levelColumn(trend));
    double weight = fit.correlationOfErrorAndScore();
    return new UnitRoot(
        new Statistic(t, DickeyFullerLaw.of(trend).mixedProbabilityBelow(t, weight)), lags, weight);
  }

  private static LeastSquares regression(double[] levels, Trend trend, int lags) {
    Checks.between("The number of lags", lags, 0, 500);
    Samples.require(
        levels, Math.max(FEWEST, 2 * lags + 6), "A unit-root test with " + Text.count(lags, "lag"));
    return new LeastSquares(columns(levels, trend, lags), changes(levels, lags, 0));
  }

  private static int levelColumn(Trend trend) {
    return trend == Trend.LINEAR ? 2 : 1;
  }

  private static List<double[]> columns(double[] levels, Trend trend, int lags) {
    int n = levels.length - 1 - lags;
    List<double[]> columns = new ArrayList<>(List.of(Samples.ones(n)));
    if (trend == Trend.LINEAR) {
      columns.add(IntStream.range(0, n).mapToDouble(t -> (double) t / n - 0.5).toArray());
    }
    columns.add(Samples.centred(Arrays.copyOfRange(levels, lags, lags + n)));
    for (int lag = 1; lag <= lags; lag++) {
      columns.add(changes(levels, lags, lag));
    }
    return columns;
  }

  /** The changes that have {@code lags} before them, moved back by {@code lag}. */
  private static double[] changes(double[] levels, int lags, int lag) {
    return IntStream.range(lags - lag, levels.length - 1 - lag)
        .mapToDouble(t -> levels[t + 1] - levels[t])
        .toArray();
  }
}
