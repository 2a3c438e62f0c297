package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.IndexForecast;
import dev.affina.data.Returns;
import dev.affina.error.NumericalException;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Forecasts an index window after window. */
@Command(
    name = "index-forecast",
    description = {
      "Fits a diffusion to each window of an index and a yield, and scores its expected index a"
          + " window later.",
      "--out writes CSV, or JSON to a .json name."
    })
final class IndexForecastCommand extends Action {

  @CommandLine.Parameters(paramLabel = "MODEL", description = "A diffusion's id, such as hhw.")
  String model = "";

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin SettingOptions settings = new SettingOptions();

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--window",
      order = 19,
      paramLabel = "N",
      description = "The returns in each window (default: 21).")
  int window = 21;

  @Override
  int run(Affina affina) {
    Returns returns = data.read();
    returns.warnings().forEach(this::warn);
    List<IndexForecast> forecasts =
        IndexForecast.run(
            affina.model(model).withSettings(settings.given()),
            returns,
            window,
            search.apply(fitOptions()));
    long unconverged = forecasts.stream().filter(forecast -> !forecast.fit().converged()).count();
    if (unconverged > 0) {
      warn("The fit did not converge in " + Text.count(unconverged, "window") + ".");
    }
    if (forecasts.stream().anyMatch(forecast -> !Double.isFinite(forecast.growth()))) {
      throw new NumericalException(
          "A fitted model's expected index is infinite; hold its rate's volatility (--fix eta=X).");
    }
    List<Map<String, Object>> rows = forecasts.stream().map(IndexForecastCommand::row).toList();
    illustrate(
        new RowFigures(rows, "target")
            .of("Forecasts", List.of(List.of("forecastGrowth", "actualGrowth"))));
    double error =
        forecasts.stream().mapToDouble(IndexForecast::relativeError).average().orElseThrow();
    double naive =
        forecasts.stream().mapToDouble(IndexForecast::naiveError).average().orElseThrow();
    report(
        Json.object("model", model, "meanRelativeError", error, "meanNaiveError", naive),
        rows,
        () ->
            Tables.of(rows, 5)
                + Text.format(
                    "\nMean relative error %.4f; of forecasting no change, %.4f\n", error, naive));
    return unconverged > 0 ? Main.NUMERICAL_FAILURE : Main.DONE;
  }

  private static Map<String, Object> row(IndexForecast forecast) {
    return Json.object(
        "origin",
        forecast.origin(),
        "target",
        forecast.target(),
        "forecastGrowth",
        forecast.growth(),
        "actualGrowth",
        forecast.actual(),
        "relativeError",
        forecast.relativeError(),
        "converged",
        forecast.fit().converged());
  }
}
