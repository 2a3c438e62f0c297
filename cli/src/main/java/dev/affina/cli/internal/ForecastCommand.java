package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.SpotForecast;
import dev.affina.formats.internal.Json;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Forecasts a commodity's spot price. */
@Command(
    name = "forecast",
    description = {
      "Gives a futures model's expected spot price by horizon, beside today's futures price.",
      "--out writes CSV, or JSON to a .json name."
    })
final class ForecastCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Option(
      names = "--years",
      order = 1,
      paramLabel = "T",
      split = ",",
      description = "The horizons (default: 0.25,0.5,1,2).")
  List<Double> years = new ArrayList<>();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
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
              "logDeviation",
              forecast.logDeviation()));
    }
    report(Json.object("model", model.family().id()), rows, () -> Tables.of(rows).toString());
    return Main.DONE;
  }
}
