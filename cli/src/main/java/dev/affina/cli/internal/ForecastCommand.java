package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Forecast;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.SpotForecast;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.RiskDocuments;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.simulation.TailRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Forecasts returns, or a commodity's spot price. */
@Command(
    name = "forecast",
    description = {
      "Gives the variance, value at risk and expected shortfall of coming log returns; a loss is"
          + " negative. It starts from the file's state or, given returns, from the state that they"
          + " leave.",
      "For a model of futures, gives the expected spot price at --years beside today's futures"
          + " price.",
      "--out writes CSV, or JSON to a .json name."
    })
final class ForecastCommand extends Action {
  @Mixin StoredModel stored = new StoredModel();
  @Mixin ReturnsOptions data = new ReturnsOptions();
  @Mixin HorizonOptions horizons = new HorizonOptions();

  @Option(
      names = "--years",
      order = 45,
      paramLabel = "T",
      split = ",",
      description = "A futures model's horizons (default: 0.25,0.5,1,2).")
  List<Double> years = new ArrayList<>();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    if (model.family().modelsFutures() ? horizons.given() || data.given() : !years.isEmpty()) {
      throw new InvalidInputException(
          "Model "
              + model.family()
              + (model.family().modelsFutures()
                  ? " forecasts a spot price; give only the horizons, as --years."
                  : " forecasts returns; give the horizons in trading days, as --steps."));
    }
    if (model.family().modelsFutures()) {
      forecastSpot(model);
    } else {
      forecastReturns(model);
    }
    return Main.DONE;
  }

  private void forecastReturns(Model model) {
    ForecastOptions options = horizons.options(seed);
    List<Forecast> forecasts;
    if (data.given()) {
      Returns returns = data.read();
      returns.warnings().forEach(this::warn);
      forecasts = model.forecast(model.filter(returns, data.apply(fitOptions())), options);
    } else {
      forecasts =
          model.forecast(
              data.rates
                  .read()
                  .map(rates -> options.withRate(rates.on(model.stateDate().orElse(LocalDate.MAX))))
                  .orElse(options));
    }
    forecasts.forEach(forecast -> forecast.warnings().forEach(this::warn));
    List<Map<String, Object>> rows =
        forecasts.stream()
            .flatMap(
                forecast ->
                    forecast.risks().stream().map(risk -> RiskDocuments.forecast(forecast, risk)))
            .toList();
    illustrate(report -> report.withForecasts(forecasts));
    report(Json.object("model", model.family().id()), rows, () -> table(forecasts));
  }

  private static String table(List<Forecast> forecasts) {
    TextTable table = new TextTable("rrrrrrrrl");
    table.add(
        "steps",
        "mean",
        "variance",
        "volatility",
        "level",
        "value at risk",
        "expected shortfall",
        "error",
        "method");
    for (Forecast forecast : forecasts) {
      for (TailRisk risk : forecast.risks()) {
        table.add(
            Text.number(forecast.steps()),
            Text.fixed(forecast.mean(), 6),
            Text.format("%.4e", forecast.variance().value()),
            Text.fixed(forecast.volatility(), 4),
            Text.number(100 * risk.level()) + "%",
            Text.fixed(risk.valueAtRisk(), 6),
            Text.fixed(risk.expectedShortfall(), 6),
            Text.number(risk.error(), 1),
            forecast.method());
      }
    }
    Forecast first = forecasts.get(0);
    return (first.cumulative()
            ? "The log return up to each horizon"
            : "The log return of the day at each horizon")
        + ", from "
        + first.origin().map(date -> "the close of " + date).orElse("the model's last state")
        + ":\n\n"
        + table;
  }

  private void forecastSpot(Model model) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (double horizon : years.isEmpty() ? List.of(0.25, 0.5, 1.0, 2.0) : years) {
      SpotForecast forecast = SpotForecast.of(model, horizon);
      double futures =
          model.curve(List.of(Maturity.ofYears(horizon)), Market.of(1, 0)).get(0).futures();
      rows.add(
          Json.object(
              "years",
              horizon,
              "futures",
              futures,
              "expectedSpot",
              forecast.expectedSpot(),
              "logMean",
              forecast.logMean(),
              "logStandardDeviation",
              forecast.logStandardDeviation()));
    }
    illustrate(
        new RowFigures(rows, "years").of("Forecasts", List.of(List.of("futures", "expectedSpot"))));
    report(Json.object("model", model.family().id()), rows, () -> Tables.of(rows).toString());
  }
}
