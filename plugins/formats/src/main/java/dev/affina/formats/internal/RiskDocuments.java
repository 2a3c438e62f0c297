package dev.affina.formats.internal;

import dev.affina.Backtest;
import dev.affina.BacktestOptions;
import dev.affina.Comparison;
import dev.affina.Forecast;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.simulation.TailRisk;
import dev.affina.statistics.ResidualTests;
import dev.affina.statistics.Statistic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Forecasts, backtests and tests as the JSON objects that the command line prints. */
public final class RiskDocuments {
  private RiskDocuments() {}

  public static Map<String, Object> statistic(Statistic test) {
    return Json.object("statistic", test.value(), "pValue", test.pValue());
  }

  public static Map<String, Object> residualTests(ResidualTests tests) {
    return Json.object(
        "lags",
        tests.lags(),
        "jarqueBera",
        statistic(tests.jarqueBera()),
        "ljungBox",
        statistic(tests.ljungBox()),
        "ljungBoxOfSquares",
        statistic(tests.ljungBoxOfSquares()),
        "arch",
        statistic(tests.arch()),
        "signBias",
        statistic(tests.signBias().sign()),
        "negativeSizeBias",
        statistic(tests.signBias().negativeSize()),
        "positiveSizeBias",
        statistic(tests.signBias().positiveSize()),
        "jointBias",
        statistic(tests.signBias().joint()));
  }

  /** One row of the output of {@code forecast}. */
  public static Map<String, Object> forecast(Forecast forecast, TailRisk risk) {
    return Json.object(
        "origin",
        forecast.origin(),
        "steps",
        forecast.steps(),
        "cumulative",
        forecast.cumulative(),
        "mean",
        forecast.mean(),
        "variance",
        forecast.variance().value(),
        "varianceError",
        forecast.variance().standardError(),
        "volatility",
        forecast.volatility(),
        "level",
        risk.level(),
        "valueAtRisk",
        risk.valueAtRisk(),
        "expectedShortfall",
        risk.expectedShortfall(),
        "error",
        risk.error(),
        "method",
        forecast.method());
  }

  /** What a backtest was asked to do. */
  public static Map<String, Object> design(Backtest backtest) {
    BacktestOptions options = backtest.options();
    List<Backtest.Window> windows = backtest.windows();
    return Json.object(
        "observations",
        backtest.returns().size(),
        "window",
        windows.get(0).origin(),
        "expanding",
        options.expanding(),
        "refit",
        options.refit(),
        "restart",
        options.restart(),
        "cumulative",
        options.forecast().cumulative(),
        "origins",
        windows.size(),
        "firstOrigin",
        windows.get(0).date(),
        "lastOrigin",
        windows.get(windows.size() - 1).date());
  }

  /** The out-of-sample log-likelihood, and the number of windows of each status. */
  public static Map<String, Object> totals(Backtest backtest) {
    return Json.object(
        "logLikelihood",
        Json.nullable(backtest.logLikelihood()),
        "windows",
        windowsByStatus(backtest));
  }

  public static Map<String, Integer> windowsByStatus(Backtest backtest) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Backtest.Status status : Backtest.Status.values()) {
      counts.put(Text.id(status), backtest.count(status));
    }
    return counts;
  }

  public static Map<String, Object> score(Backtest.Score score) {
    return Json.object(
        "level",
        score.level(),
        "steps",
        score.steps(),
        "forecasts",
        score.forecasts(),
        "breaches",
        score.breaches(),
        "kupiec",
        statistic(score.kupiec()),
        "independence",
        statistic(score.independence()),
        "christoffersen",
        statistic(score.christoffersen()),
        "shortfall",
        statistic(score.shortfall()),
        "quantileLoss",
        score.quantileLoss());
  }

  /** One row for each model under a loss. */
  public static List<Map<String, Object>> standings(
      Comparison.Ranking ranking, List<String> labels) {
    return IntStream.range(0, labels.size())
        .mapToObj(
            i -> {
              Comparison.Standing standing = ranking.standings().get(i);
              return Json.object(
                  "loss",
                  ranking.level().isPresent() ? "quantile" : "log-score",
                  "level",
                  Json.nullable(ranking.level()),
                  "steps",
                  ranking.steps(),
                  "forecasts",
                  ranking.forecasts(),
                  "model",
                  labels.get(i),
                  "meanLoss",
                  standing.meanLoss(),
                  "dieboldMariano",
                  standing.dieboldMariano().map(RiskDocuments::statistic),
                  "confidenceSetPValue",
                  standing.confidenceSetPValue());
            })
        .toList();
  }

  /** One row for each forecast and level, or one for a window that has none. */
  public static List<Map<String, Object>> forecasts(String label, Backtest backtest) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<LocalDate> dates = backtest.returns().dates();
    for (Backtest.Window window : backtest.windows()) {
      Map<String, Object> head =
          Json.object(
              "model",
              label,
              "origin",
              window.date(),
              "returnsKnown",
              window.origin(),
              "status",
              Text.id(window.status()));
      Map<String, Object> tail =
          Json.object(
              "logDensity",
              Json.nullable(window.logDensity()),
              "reason",
              window.reason(),
              "parameters",
              window.parameters().map(Parameters::toMap));
      if (window.outcomes().isEmpty()) {
        rows.add(merged(head, tail));
      }
      for (Backtest.Outcome outcome : window.outcomes()) {
        Optional<LocalDate> end =
            window
                .date()
                .map(origin -> dates.get(window.origin() + outcome.forecast().steps() - 1));
        for (TailRisk risk : outcome.forecast().risks()) {
          rows.add(
              merged(
                  head,
                  forecast(outcome.forecast(), risk),
                  Json.object(
                      "date",
                      end,
                      "return",
                      outcome.realised(),
                      "breach",
                      outcome.breaches(risk.level())),
                  tail));
        }
      }
    }
    return rows;
  }

  /** A new object with the fields of each in turn. */
  @SafeVarargs
  public static Map<String, Object> merged(Map<String, Object>... parts) {
    Map<String, Object> merged = new LinkedHashMap<>();
    for (Map<String, Object> part : parts) {
      merged.putAll(part);
    }
    return merged;
  }
}
