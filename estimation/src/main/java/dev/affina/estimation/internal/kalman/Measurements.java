package dev.affina.estimation.internal.kalman;

import dev.affina.data.FuturesPanel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A panel laid out for the filter: date after date, each series' value and the row of its loadings.
 */
final class Measurements {

  final FuturesPanel panel;
  final List<String> names;
  final int dates;
  final int series;
  final double step;
  final double firstLogPrice;

  /** The distinct maturities. Loadings are listed for the futures, then for the yields. */
  final double[] futuresYears;

  final double[] yieldYears;
  final double[] values;

  /** A missing quote has the row −1. */
  final int[] rows;

  Measurements(FuturesPanel panel) {
    panel.requireUsable();
    this.panel = panel;
    List<FuturesPanel.Column> columns = panel.columns();
    names = columns.stream().map(FuturesPanel.Column::name).toList();
    dates = panel.size();
    series = columns.size();
    step = panel.step();
    futuresYears = maturities(panel.contracts());
    yieldYears = maturities(panel.yields());
    values = new double[dates * series];
    rows = new int[values.length];
    double first = Double.NaN;
    for (int k = 0; k < values.length; k++) {
      FuturesPanel.Column column = columns.get(k % series);
      int t = k / series;
      boolean isPrice = k % series < panel.contracts().size();
      values[k] = isPrice ? Math.log(column.value(t)) : column.value(t);
      rows[k] =
          !column.isQuoted(t)
              ? -1
              : isPrice
                  ? Arrays.binarySearch(futuresYears, column.years(t))
                  : futuresYears.length + Arrays.binarySearch(yieldYears, column.years(t));
      first = isPrice && Double.isNaN(first) ? values[k] : first;
    }
    firstLogPrice = first;
  }

  private double[] maturities(List<FuturesPanel.Column> columns) {
    return columns.stream()
        .flatMapToDouble(
            column -> IntStream.range(0, dates).filter(column::isQuoted).mapToDouble(column::years))
        .distinct()
        .sorted()
        .toArray();
  }
}
