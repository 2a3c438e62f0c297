package dev.affina.cli.internal;

import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lays out results for a terminal. */
final class Tables {

  private Tables() {}

  /** Rows that all have the same fields, to six digits. */
  static TextTable of(List<Map<String, Object>> rows) {
    List<String> columns = List.copyOf(rows.get(0).keySet());
    TextTable table =
        new TextTable(
            rows.get(0).values().stream()
                .map(value -> value instanceof Number || value instanceof Optional ? "r" : "l")
                .collect(Collectors.joining()));
    table.add(columns);
    rows.forEach(row -> table.add(row.values().stream().map(Tables::cell).toList()));
    return table;
  }

  static TextTable ofValuations(List<Valuation> valuations) {
    boolean dated = valuations.stream().anyMatch(valuation -> valuation.quote().date().isPresent());
    TextTable table = new TextTable((dated ? "l" : "") + "lrrrrrrrl");
    List<String> header =
        List.of(
            "date",
            "type",
            "strike",
            "steps",
            "price",
            "delta",
            "gamma",
            "implied vol",
            "error bound",
            "status");
    table.add(header.subList(dated ? 0 : 1, header.size()));
    for (Valuation valuation : valuations) {
      European option = valuation.quote().option();
      List<String> cells = new ArrayList<>();
      if (dated) {
        cells.add(cell(valuation.quote().date()));
      }
      cells.addAll(
          List.of(
              option.type().name().toLowerCase(Locale.ROOT),
              Text.number(option.strike()),
              Integer.toString(option.maturity().steps())));
      if (valuation.status() == Valuation.Status.REFUSED) {
        cells.addAll(Collections.nCopies(5, "-"));
      } else {
        // About nine digits of the spot, so that a currency pair is as legible as an index.
        int magnitude = (int) Math.floor(Math.log10(valuation.quote().market().spot()));
        cells.add(Text.fixed(valuation.price(), Math.max(0, 8 - magnitude)));
        cells.add(Text.fixed(valuation.delta(), 6));
        cells.add(Text.fixed(valuation.gamma(), Math.max(0, 5 + magnitude)));
        cells.add(
            valuation.impliedVol() instanceof ImpliedVol.Found found
                ? Text.fixed(100 * found.value(), 2) + "%"
                : "-");
        cells.add(Text.number(valuation.errorBound(), 2));
      }
      cells.add(valuation.status().name().toLowerCase(Locale.ROOT));
      table.add(cells);
    }
    return table;
  }

  private static String cell(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.map(Tables::cell).orElse("-");
    }
    return value instanceof Double number ? Text.number(number, 6) : value.toString();
  }
}
