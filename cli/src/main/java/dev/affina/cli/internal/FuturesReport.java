package dev.affina.cli.internal;

import dev.affina.FuturesErrors;
import dev.affina.Model;
import dev.affina.data.FuturesPanel;
import dev.affina.fit.Filtering;
import dev.affina.fit.FuturesFiltering;
import dev.affina.fit.States;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What the commands print of a filtered futures panel. */
final class FuturesReport {

  private FuturesReport() {}

  static FuturesErrors errors(
      Model model, States states, FuturesPanel tested, Consumer<String> warnings) {
    FuturesErrors errors = FuturesErrors.of(model, states, tested);
    errors.warnings().forEach(warning -> warnings.accept(model.family() + ": " + warning));
    return errors;
  }

  /**
   * From the given date on: the filtered state, the smoothed one, and each series' prediction
   * error.
   */
  static List<Map<String, Object>> rows(Filtering filtering, int first) {
    FuturesFiltering details = filtering.futures().orElseThrow();
    FuturesPanel panel = (FuturesPanel) filtering.data();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int t = first; t < panel.size(); t++) {
      Map<String, Object> row = Json.object("date", panel.dates().get(t));
      row.putAll(filtering.stateAfter(t + 1).toMap());
      details.smoothed(t).toMap().forEach((name, value) -> row.put(name + "Smoothed", value));
      Map<String, Double> errors = details.predictionErrors(t);
      panel
          .columns()
          .forEach(
              column ->
                  row.put("error" + column.name(), Optional.ofNullable(errors.get(column.name()))));
      rows.add(row);
    }
    return rows;
  }

  static Map<String, Object> totals(FuturesErrors errors) {
    return Json.object(
        "rmse",
        errors.all().rmse(),
        "mape",
        errors.all().mape(),
        "predictiveLogLikelihood",
        errors.predictiveLogLikelihood());
  }

  static Map<String, Object> document(FuturesErrors errors) {
    Map<String, Object> document = totals(errors);
    document.put("contracts", contracts(errors));
    return document;
  }

  static String table(FuturesErrors errors) {
    return "\n"
        + Tables.of(contracts(errors), 4)
        + Text.format(
            "Held out: RMSE %.4f, MAPE %.4f%%, predictive log-likelihood %,.2f\n",
            errors.all().rmse(), errors.all().mape(), errors.predictiveLogLikelihood());
  }

  private static List<Map<String, Object>> contracts(FuturesErrors errors) {
    return errors.byContract().entrySet().stream()
        .map(
            entry ->
                Json.object(
                    "contract",
                    entry.getKey(),
                    "quotes",
                    entry.getValue().quotes(),
                    "rmse",
                    entry.getValue().rmse(),
                    "mape",
                    entry.getValue().mape()))
        .toList();
  }
}
