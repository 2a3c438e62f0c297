package dev.affina.batch.internal;

import dev.affina.batch.Outcome;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A batch's outcomes as one table, whose columns are the same for every job and model. */
public final class Tidy {
  /** What is taken off a file's name to leave its symbol. */
  public static final String EXTENSION = "(?i)(\\.(csv|tsv|txt|dat|xlsx|parquet))?(\\.gz)?$";

  private Tidy() {}

  /**
   * A row for each value, and one for an outcome that has none. A missing cell is an empty
   * optional.
   */
  public static List<Map<String, Object>> rows(List<Outcome> outcomes) {
    return outcomes.stream()
        .flatMap(
            outcome ->
                outcome.values().isEmpty()
                    ? Stream.of(row(outcome, Optional.empty()))
                    : outcome.values().stream().map(value -> row(outcome, Optional.of(value))))
        .toList();
  }

  private static Map<String, Object> row(Outcome outcome, Optional<Outcome.Value> value) {
    return Json.object(
        "symbol",
        outcome.symbol(),
        "date",
        outcome.date(),
        "model",
        outcome.model(),
        "status",
        Text.id(outcome.status()),
        "quantity",
        value.map(Outcome.Value::quantity),
        "steps",
        value.flatMap(each -> each.steps().stream().boxed().findAny()),
        "level",
        value.flatMap(each -> Json.nullable(each.level())),
        "value",
        value.map(Outcome.Value::value),
        "standardError",
        value.flatMap(each -> Json.nullable(each.standardError())),
        "message",
        Optional.of(outcome.message()).filter(text -> !text.isEmpty()),
        "digest",
        Optional.of(outcome.digest()).filter(text -> !text.isEmpty()));
  }
}
