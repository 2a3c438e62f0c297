package dev.affina.report.internal;

import dev.affina.Backtest;
import dev.affina.Forecast;
import dev.affina.ForecastOptions;
import dev.affina.internal.Text;
import dev.affina.simulation.TailRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Forecasts, and how they fared. */
public final class RiskFigures {
  private RiskFigures() {}

  public static List<Figure> forecasts(List<Forecast> forecasts) {
    double[] steps = forecasts.stream().mapToDouble(Forecast::steps).toArray();
    Plot tails = Plot.of("Lower tail of the log return", "steps ahead");
    for (TailRisk first : forecasts.get(0).risks()) {
      List<TailRisk> risks =
          forecasts.stream().map(forecast -> forecast.risk(first.level())).toList();
      mark(
          tails,
          percent(first.level()) + " value at risk",
          steps,
          risks.stream().mapToDouble(TailRisk::valueAtRisk).toArray());
      mark(
          tails,
          percent(first.level()) + " expected shortfall",
          steps,
          risks.stream().mapToDouble(TailRisk::expectedShortfall).toArray());
    }
    return List.of(
        mark(
            Plot.of("Volatility, % a year", "steps ahead"),
            "volatility",
            steps,
            forecasts.stream().mapToDouble(forecast -> 100 * forecast.volatility()).toArray()),
        tails);
  }

  /** The breaches at the shortest horizon, then the path of each parameter that moved. */
  public static List<Figure> backtest(Backtest backtest) {
    List<Figure> figures = new ArrayList<>(List.of(breaches(backtest)));
    List<LocalDate> dates = backtest.returns().dates();
    double[] all = Plot.times(dates, backtest.returns().size());
    double[] origins =
        backtest.windows().stream().mapToDouble(window -> all[window.origin() - 1]).toArray();
    for (String name : backtest.family().parameters().names()) {
      double[] path =
          backtest.windows().stream()
              .mapToDouble(
                  window -> window.parameters().map(values -> values.get(name)).orElse(Double.NaN))
              .toArray();
      if (Arrays.stream(path).filter(Double::isFinite).distinct().count() > 1) {
        figures.add(Plot.overTime("Estimate of " + name, dates).line(name, origins, path));
      }
    }
    return figures;
  }

  private static Figure breaches(Backtest backtest) {
    ForecastOptions options = backtest.options().forecast();
    int steps = options.steps().get(0);
    List<LocalDate> dates = backtest.returns().dates();
    double[] all = Plot.times(dates, backtest.returns().size());
    List<Backtest.Window> windows =
        backtest.windows().subList(0, backtest.windows().size() - steps + 1);
    double[] times =
        windows.stream().mapToDouble(window -> all[window.origin() + steps - 1]).toArray();
    List<Optional<Backtest.Outcome>> outcomes =
        windows.stream().map(window -> window.outcome(steps)).toList();
    Plot plot =
        Plot.overTime(
                "Value at risk " + Text.count(steps, "step") + " ahead, and its breaches (dots)",
                dates)
            .wide()
            .muted("log return")
            .line("log return", times, values(outcomes, Backtest.Outcome::realised));
    // The rarest breaches are drawn last, on top.
    for (double level : options.levels().stream().sorted(Comparator.reverseOrder()).toList()) {
      plot.line(
              percent(level),
              times,
              values(outcomes, outcome -> outcome.forecast().risk(level).valueAtRisk()))
          .dots(
              percent(level),
              times,
              values(
                  outcomes, outcome -> outcome.breaches(level) ? outcome.realised() : Double.NaN),
              7);
    }
    return plot;
  }

  private static double[] values(
      List<Optional<Backtest.Outcome>> outcomes, Function<Backtest.Outcome, Double> value) {
    return outcomes.stream()
        .mapToDouble(outcome -> outcome.map(value).orElse(Double.NaN))
        .toArray();
  }

  private static Plot mark(Plot plot, String name, double[] x, double[] y) {
    return plot.line(name, x, y).dots(name, x, y, x.length > 30 ? 1 : 5);
  }

  private static String percent(double level) {
    return Text.number(100 * level) + "%";
  }
}
