package dev.affina.formats.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes the rows of a JSON result as CSV, at full precision. */
public final class Csv {

  /** How text starts that a spreadsheet would run. */
  public static final String FORMULA = "\\s*[=+@-]";

  private static final Pattern STARTS_A_FORMULA = Pattern.compile(FORMULA);

  private Csv() {}

  /** A column for each field of any row. A nested object gives columns such as "state.h". */
  public static String write(List<Map<String, Object>> rows) {
    List<Map<String, String>> flat = new ArrayList<>();
    Set<String> columns = new LinkedHashSet<>();
    for (Map<String, Object> row : rows) {
      Map<String, String> cells = new LinkedHashMap<>();
      row.forEach((name, value) -> flatten(name, value, cells));
      columns.addAll(cells.keySet());
      flat.add(cells);
    }
    // An object that is null in some rows has left an empty column under its bare name.
    Set.copyOf(columns).stream()
        .filter(name -> name.contains("."))
        .forEach(name -> columns.remove(name.substring(0, name.indexOf('.'))));
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      if (!columns.isEmpty()) {
        csv.writeRecord(columns.stream().map(Csv::asText).toList());
      }
      flat.forEach(
          cells ->
              csv.writeRecord(columns.stream().map(name -> cells.getOrDefault(name, "")).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void flatten(String name, Object value, Map<String, String> cells) {
    if (value instanceof Optional<?> optional) {
      flatten(name, optional.isPresent() ? optional.get() : "", cells);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, inner) -> flatten(name + "." + key, inner, cells));
    } else {
      cells.put(
          name, value instanceof CharSequence text ? asText(text.toString()) : value.toString());
    }
  }

  /** An apostrophe makes it plain text. */
  private static String asText(String text) {
    return STARTS_A_FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
