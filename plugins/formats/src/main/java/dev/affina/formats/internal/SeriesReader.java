package dev.affina.formats.internal;

import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Reads one numeric column, with its dates where the file has them, oldest first. */
public final class SeriesReader {

  private static final String[] DATES = {"date", "observation_date", "datetime", "timestamp"};
  private static final String[] PRICES = {"adj_close", "adjusted_close", "close", "price"};
  private static final String[] RETURNS = {"return", "returns", "log_return", "return_pct", "ret"};
  private static final String[] RATES = {"rate_pct", "rate_decimal", "rate", "yield"};

  /** Rates in percent would all lie below this only in a few years of near-zero policy. */
  private static final double LEAST_PLAIN_PERCENT = 0.25;

  private SeriesReader() {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Series(List<LocalDate> dates, double[] values) {}

  public static Prices prices(Path file, Optional<String> name) {
    return Table.read(
        file,
        table -> {
          Table.Column column = column(table, name, "price", PRICES);
          Series series = series(table, row -> OptionalDouble.of(row.positive(column)));
          if (series.values().length < 2) {
            throw table.error("There is only one price, and a return needs two.");
          }
          return series.dates().isEmpty()
              ? Prices.of(series.values())
              : Prices.of(series.dates(), series.values());
        });
  }

  public static Returns returns(Path file, Optional<String> name) {
    return Table.read(
        file,
        table -> {
          Table.Column column = column(table, name, "return", RETURNS);
          if (name.isEmpty() && table.find(PRICES).equals(Optional.of(column))) {
            throw table.error(
                "Column "
                    + Row.quoted(column.name())
                    + " holds prices, not returns; read it as prices (--prices).");
          }
          Series series = series(table, row -> OptionalDouble.of(row.number(column)));
          return series.dates().isEmpty()
              ? Returns.of(series.values())
              : Returns.of(series.dates(), series.values());
        });
  }

  public static Rates rates(Path file) {
    return Table.read(
        file,
        table -> {
          if (table.find(DATES).isEmpty()) {
            throw table.missing("date column", "add one, or give a constant rate (--rate)");
          }
          Table.Column column =
              table
                  .find(RATES)
                  .or(() -> onlyValues(table))
                  .orElseThrow(() -> table.missing("rate column", "name it rate_pct"));
          double perUnit = column.key().endsWith("decimal") ? 1 : 100;
          Series series = series(table, row -> rate(row, column, perUnit));
          if (series.values().length == 0) {
            throw table.error("Column " + Row.quoted(column.name()) + " holds no rate.");
          }
          if (perUnit == 100
              && !column.key().matches(".*(pct|percent)")
              && Arrays.stream(series.values())
                  .allMatch(rate -> Math.abs(100 * rate) < LEAST_PLAIN_PERCENT)) {
            throw table.error(
                "The rates could be percent or decimals; name their column rate_pct or"
                    + " rate_decimal.");
          }
          return Rates.of(series.dates(), series.values());
        });
  }

  private static OptionalDouble rate(Row row, Table.Column column, double perUnit) {
    if (row.text(column).isEmpty() || row.text(column).equals(".")) {
      return OptionalDouble.empty();
    }
    double rate = row.number(column) / perUnit;
    if (Math.abs(rate) > 1) {
      throw row.invalid(
          column,
          perUnit == 1
              ? "an annual decimal between -1 and 1"
              : "between -100 and 100 percent a year");
    }
    return OptionalDouble.of(rate);
  }

  private static Table.Column column(
      Table table, Optional<String> name, String what, String[] usual) {
    if (name.isPresent()) {
      return table
          .find(name.get())
          .orElseThrow(
              () -> table.missing("column " + Row.quoted(name.get()), "choose one of those"));
    }
    return table
        .find(usual)
        .or(() -> onlyValues(table))
        .orElseThrow(() -> table.missing(what + " column", "name the one to use (--column)"));
  }

  /** The one column besides the date, if there is just one. */
  private static Optional<Table.Column> onlyValues(Table table) {
    List<Table.Column> others = new ArrayList<>(table.columns());
    table.find(DATES).ifPresent(others::remove);
    return others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty();
  }

  private static Series series(Table table, Function<Row, OptionalDouble> valueOf) {
    Optional<Table.Column> dateColumn = table.find(DATES);
    NavigableMap<LocalDate, Double> dated = new TreeMap<>();
    DoubleStream.Builder undated = DoubleStream.builder();
    table.forEach(
        row -> {
          Optional<LocalDate> date = dateColumn.map(row::date);
          OptionalDouble value = valueOf.apply(row);
          if (date.isEmpty()) {
            requireNoDates(row);
            value.ifPresent(undated);
          } else if (value.isPresent() && dated.put(date.get(), value.getAsDouble()) != null) {
            throw new InvalidInputException(
                "The date " + date.get() + " appears twice; keep one row for each date.");
          }
        });
    return dateColumn.isEmpty()
        ? new Series(List.of(), undated.build().toArray())
        : new Series(
            List.copyOf(dated.keySet()),
            dated.values().stream().mapToDouble(value -> value).toArray());
  }

  /** Dates under another header could run newest first, and the series would be read backwards. */
  private static void requireNoDates(Row row) {
    for (String cell : row.cells()) {
      if (cell.length() >= 6 && cell.strip().matches("\\d{1,4}([-/.])\\w{1,3}\\1\\d{1,4}.*")) {
        throw new InvalidInputException(
            Row.quoted(cell)
                + " looks like a date, but no column is named date; rename its column.");
      }
    }
  }
}
