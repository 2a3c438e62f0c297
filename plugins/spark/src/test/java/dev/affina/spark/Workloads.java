package dev.affina.spark;

import dev.affina.Affina;
import dev.affina.BacktestOptions;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.batch.Job;
import dev.affina.fit.FitOptions;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.pricing.Black;
import dev.affina.simulation.Measure;
import dev.affina.simulation.SimulationOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What is run both on the cluster and on one machine. */
final class Workloads {
  static final Recipe<Job> FIT =
      affina ->
          Job.fit(
              List.of("outside", "gjr"),
              FitOptions.defaults().withSeed(7),
              ForecastOptions.defaults()
                  .withSteps(3)
                  .withSimulation(SimulationOptions.defaults().withPaths(2000).withSeed(7)));
  static final Recipe<Job> BACKTEST =
      affina ->
          Job.backtest(
              List.of("garch"),
              BacktestOptions.defaults()
                  .withWindow(560)
                  .withRefit(20)
                  .withForecast(
                      ForecastOptions.defaults()
                          .withSteps(2)
                          .withSimulation(SimulationOptions.defaults().withPaths(2000))));
  static final Recipe<Job> CALIBRATE =
      affina -> Job.calibrate(List.of("black-scholes"), FitOptions.defaults());

  /** The martingale correction takes two passes. */
  static final SparkSimulation.Computation<String> SIMULATE =
      (affina, options) ->
          model(affina)
              .price(
                  List.of(Quote.of(European.call(100, Maturity.ofSteps(20)), Market.of(100, 0.03))),
                  PricingOptions.defaults()
                      .withEngine("monte-carlo")
                      .withSimulation(
                          options
                              .withPaths(30_001)
                              .withSeed(5)
                              .withMethod(SimulationOptions.Method.MARTINGALE)))
              .stream()
              .map(call -> call.price() + " " + call.errorBound() + " " + call.delta())
              .findAny()
              .orElseThrow();

  private Workloads() {}

  static Model model(Affina affina) {
    return affina
        .model("outside")
        .at(Parameters.of(Map.of("omega", 2e-6, "alpha", 1e-5, "beta", 0.88)));
  }

  /** Eight series, shuffled together. One has a missing day, and four are corrupt. */
  static List<String> closes(Affina affina) {
    List<String> lines = new ArrayList<>();
    model(affina)
        .simulation(
            Maturity.ofSteps(600), Market.of(1, 0), SimulationOptions.defaults().withPaths(8))
        .forEachPath(
            Measure.PHYSICAL,
            (path, returns, variances) -> {
              double close = 100;
              for (int t = 0; t < returns.length; t++) {
                close *= Math.exp(returns[t]);
                String cell =
                    t != 77 || path > 4
                        ? String.valueOf(close)
                        : List.of("NA", "-1", "n0ne", "1,234.5").get((int) path - 1);
                lines.add(
                    (path == 8 ? "=S" : "S")
                        + path
                        + ","
                        + LocalDate.of(2020, 1, 1).plusDays(t)
                        + ","
                        + cell);
              }
            });
    Collections.shuffle(lines, new Random(1));
    lines.add(lines.size() / 2, "S7,timed out,try again");
    lines.add(0, "Ticker,Date,Adj. Close");
    return lines;
  }

  /** Two dates of a smile, with no symbol. */
  static List<String> quotes() {
    List<String> lines =
        new ArrayList<>(List.of("date,type,strike,years,spot,rate,dividend,price"));
    for (int strike = 110; strike >= 90; strike -= 2) {
      for (int day = 3; day <= 4; day++) {
        lines.add(
            "2024-01-0"
                + day
                + ",C,"
                + strike
                + ",0.5,100,0,0,"
                + Black.price(
                    European.call(strike, Maturity.ofYears(0.5)),
                    Market.of(100, 0),
                    7.0 * day / strike));
      }
    }
    return lines;
  }
}
