package dev.affina.report.internal;

import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.internal.Matrices;
import dev.affina.model.State;
import dev.affina.statistics.Moments;
import dev.affina.statistics.SeriesTests;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErf;

/** What a filter has found in returns. */
public final class FilteringFigures {
  private static final int LAGS = 30;

  private FilteringFigures() {}

  /** The volatility of each step, with the model's components of it and its other states. */
  public static List<Figure> volatility(Model model, Filtering filtering, Returns returns) {
    List<State> states =
        IntStream.range(0, returns.size()).mapToObj(filtering::stateAfter).toList();
    double[] times = Plot.times(returns.dates(), returns.size());
    double[] volatilities = states.stream().mapToDouble(model::volatility).toArray();
    double[] band = Matrices.scaled(2 / Math.sqrt(Returns.STEPS_PER_YEAR), volatilities);
    Plot annual =
        Plot.overTime("Filtered volatility and its components, % a year", returns.dates())
            .wide()
            .line("volatility", times, Matrices.scaled(100, volatilities));
    List<Figure> figures = new ArrayList<>(List.of(annual));
    // A classic model's other states are only lags.
    List<String> names = states.get(0).names();
    for (String name :
        names.size() == 1 || names.stream().anyMatch(each -> each.contains("Lag"))
            ? List.<String>of()
            : names) {
      double[] values = states.stream().mapToDouble(state -> state.get(name)).toArray();
      double share =
          Returns.STEPS_PER_YEAR * Matrices.sum(values) / Matrices.dot(volatilities, volatilities);
      if (model.family().hasOwnRate() || Arrays.stream(values).anyMatch(value -> value < 0)) {
        figures.add(Plot.overTime("State " + name, returns.dates()).line(name, times, values));
      } else if (Math.abs(share - 1) > 1e-9) {
        annual.line(
            name,
            times,
            Arrays.stream(values)
                .map(value -> 100 * Math.sqrt(Returns.STEPS_PER_YEAR * value))
                .toArray());
      }
    }
    figures.add(
        Plot.overTime("Log returns", returns.dates())
            .wide()
            .muted("return")
            .line("return", times, returns.values())
            .line("two standard deviations", times, band)
            .line("two standard deviations", times, Matrices.scaled(-1, band)));
    return figures;
  }

  /** A series, its quantiles against the normal law's, and its autocorrelations. */
  public static List<Figure> diagnostics(String name, List<LocalDate> dates, double[] series) {
    Moments moments = Moments.of(series);
    double[] sorted = Arrays.stream(series).sorted().toArray();
    double[] normal =
        IntStream.range(0, sorted.length)
            .mapToDouble(i -> Math.sqrt(2) * InverseErf.value((2 * i + 1.0) / sorted.length - 1))
            .toArray();
    return List.of(
        Plot.overTime(name, dates).line(name, Plot.times(dates, series.length), series),
        Plot.of("Quantiles", "normal quantile")
            .muted("normal law")
            .line(
                "normal law",
                normal,
                Arrays.stream(normal)
                    .map(z -> moments.mean() + moments.standardDeviation() * z)
                    .toArray())
            .dots("sample", normal, sorted, 3),
        correlogram("Autocorrelation", series),
        correlogram(
            "Autocorrelation of squares",
            Arrays.stream(series).map(value -> Math.pow(value - moments.mean(), 2)).toArray()));
  }

  private static Figure correlogram(String title, double[] series) {
    int lags = Math.min(LAGS, series.length / 2);
    double band = 1.96 / Math.sqrt(series.length);
    double[] ends = {1, lags};
    String noise = "95% band of independent draws";
    return Plot.of(title, "lag")
        .muted(noise)
        .line(noise, ends, new double[] {band, band})
        .line(noise, ends, new double[] {-band, -band})
        .dots("sample", Plot.times(List.of(), lags), SeriesTests.autocorrelations(series, lags), 6);
  }
}
