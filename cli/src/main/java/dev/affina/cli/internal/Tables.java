package dev.affina.cli.internal;

import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out the rows of a JSON result for a terminal. */
final class Tables {

  /** A last capital is a subscript, as in thetaR, and starts no word. */
  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z])[A-Z](?=[a-z])");

  private Tables() {}

  static TextTable of(List<Map<String, Object>> rows) {
    return of(rows, 7);
  }

  /** A column for each field of any row, with numbers to some significant digits. */
  static TextTable of(List<Map<String, Object>> rows, int digits) {
    Map<String, DoubleFunction<String>> formats = new LinkedHashMap<>();
    rows.forEach(
        row ->
            row.keySet()
                .forEach(name -> formats.putIfAbsent(name, value -> Text.number(value, digits))));
    return of(rows, formats);
  }

  /**
   * Prices get about nine digits of the spot, so that a currency pair is as legible as an index.
   */
  static TextTable ofValuations(List<Map<String, Object>> rows, double spot) {
    int magnitude = (int) Math.floor(Math.log10(spot));
    Map<String, DoubleFunction<String>> formats = new LinkedHashMap<>();
    Stream.of("date", "type", "strike", "steps").forEach(name -> formats.put(name, Text::number));

    DoubleFunction<String> money = value -> Text.fixed(value, Math.max(0, 8 - magnitude));
    formats.put("price", money);
    formats.put("delta", value -> Text.fixed(value, 6));
    formats.put("gamma", value -> Text.fixed(value, Math.max(0, 5 + magnitude)));
    formats.put("impliedVol", value -> Text.fixed(100 * value, 2) + "%");
    formats.put("errorBound", value -> Text.number(value, 2));

    formats.put("standardError", value -> Text.number(value, 2));
    Stream.of("historical", "plugIn", "hullWhite").forEach(name -> formats.put(name, money));
    formats.put("status", Text::number);
    formats.keySet().removeIf(name -> rows.stream().noneMatch(row -> row.containsKey(name)));

    return of(rows, formats);
  }

  private static TextTable of(
      List<Map<String, Object>> rows, Map<String, DoubleFunction<String>> formats) {
    Predicate<String> numeric =
        name ->
            rows.stream()
                .map(row -> row.get(name))
                .anyMatch(value -> value instanceof Number || value instanceof Optional);
    TextTable table =
        new TextTable(
            formats.keySet().stream()
                .map(name -> numeric.test(name) ? "r" : "l")
                .collect(Collectors.joining()));
    table.add(
        formats.keySet().stream()
            .map(
                name ->
                    WORD_START
                        .matcher(name)
                        .replaceAll(letter -> " " + letter.group().toLowerCase(Locale.ROOT)))
            .toList());
    for (Map<String, Object> row : rows) {
      List<String> cells = new ArrayList<>();
      formats.forEach((name, format) -> cells.add(cell(row.getOrDefault(name, ""), format)));
      table.add(cells);
    }
    return table;
  }

  private static String cell(Object value, DoubleFunction<String> format) {
    if (value instanceof Optional<?> optional) {
      return optional.map(present -> cell(present, format)).orElse("-");
    }
    return value instanceof Double number
        ? format.apply(number)
        : value instanceof Boolean yes ? (yes ? "yes" : "NO") : value.toString();
  }
}
