package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Backtest;
import dev.affina.BacktestOptions;
import dev.affina.Comparison;
import dev.affina.ForecastOptions;
import dev.affina.data.Returns;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Chapter 2 of Tezza's thesis: does a second variance factor forecast the value at risk better?
 * Each model is fitted to a moving window of 60% of the returns, here once a year and not every
 * day.
 */
public final class TwoFactorStudy {
  private TwoFactorStudy() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("Give a file of prices, and a first date.");
      System.exit(2);
    }
    Returns returns =
        MarketData.prices(Path.of(arguments[0]))
            .logReturns()
            .between(LocalDate.parse(arguments[1]), LocalDate.MAX);
    BacktestOptions options =
        BacktestOptions.defaults()
            .withRefit(252)
            .withForecast(ForecastOptions.defaults().withLevels(0.05));

    Affina affina = Affina.create();
    List<Backtest> backtests =
        Stream.of("heston-nandi", "garch-2f")
            .map(id -> affina.model(id).backtest(returns, options))
            .toList();
    System.out.println("model         breaches of the 95% value at risk  Kupiec's p-value");
    for (Backtest backtest : backtests) {
      Backtest.Score score = backtest.scores().get(0);
      System.out.printf(
          Locale.ROOT,
          "%-12s %25d of %5d %17.3f%n",
          backtest.family(),
          score.breaches(),
          score.forecasts(),
          score.kupiec().pValue());
      backtest
          .warnings()
          .forEach(warning -> System.err.println(backtest.family() + ": " + warning));
    }
    for (Comparison.Ranking ranking : Comparison.of(backtests).rankings()) {
      System.out.println(
          "Diebold-Mariano on the "
              + (ranking.level().isPresent() ? "quantile loss" : "log score")
              + ", negative if two factors win: "
              + ranking
                  .standings()
                  .get(1)
                  .dieboldMariano()
                  .map(
                      test ->
                          String.format(
                              Locale.ROOT, "%.2f (p = %.3f)", test.value(), test.pValue()))
                  .orElse("none"));
    }
  }
}
