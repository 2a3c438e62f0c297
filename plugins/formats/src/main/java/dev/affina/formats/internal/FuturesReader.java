package dev.affina.formats.internal;

import dev.affina.data.FuturesPanel;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.option.Maturity;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads futures prices with a column for each contract, or with a row for each. */
public final class FuturesReader {

  private static final Set<String> MISSING = Set.of("", ".", "NA");

  private FuturesReader() {}

  /** Each date's numbers under their columns' names. */
  private record Wide(List<Table.Column> columns, NavigableMap<LocalDate, double[]> rows) {

    /** The days to maturity of a contract F2 stand under days2 or daysF2. */
    double[] years(Table.Column contract, Collection<LocalDate> dates) {
      Set<String> keys =
          new HashSet<>(
              List.of("days" + contract.key(), "days" + contract.key().replaceFirst("^f", "")));
      int index =
          IntStream.range(0, columns.size())
              .filter(i -> keys.contains(columns.get(i).key()))
              .findFirst()
              .orElse(-1);
      return dates.stream()
          .map(rows::get)
          .mapToDouble(
              row -> row == null || index < 0 ? Double.NaN : row[index] / Maturity.DAYS_PER_YEAR)
          .toArray();
    }
  }

  public static FuturesPanel read(Path file, Optional<Path> maturities) {
    return Table.read(
        file,
        table -> {
          if (table.find("contract", "expiry", "last_trade").isPresent() && maturities.isEmpty()) {
            return byRow(table);
          }
          List<Table.Column> numbered =
              table.columns().stream()
                  .filter(column -> column.key().matches("f\\d{1,4}"))
                  .map(
                      column ->
                          new Table.Column(column.index(), column.key().toUpperCase(Locale.ROOT)))
                  .sorted(
                      Comparator.comparingInt(
                          column -> Integer.parseInt(column.name().substring(1))))
                  .toList();
          Table.Column date = dateColumn(table);
          List<Table.Column> contracts =
              numbered.isEmpty()
                  ? table.columns().stream()
                      .filter(column -> !column.equals(date) && !isDays(column))
                      .toList()
                  : numbered;
          Wide prices =
              wide(
                  table,
                  Stream.concat(
                          contracts.stream(),
                          table.columns().stream().filter(FuturesReader::isDays))
                      .toList());
          Wide days =
              maturities
                  .map(
                      other ->
                          Table.read(
                              other,
                              second ->
                                  wide(
                                      second,
                                      second.columns().stream()
                                          .filter(FuturesReader::isDays)
                                          .toList())))
                  .orElse(prices);
          Set<LocalDate> dates = prices.rows().keySet();
          return FuturesPanel.of(
              List.copyOf(dates),
              IntStream.range(0, contracts.size())
                  .mapToObj(
                      i ->
                          new FuturesPanel.Column(
                              contracts.get(i).name().replaceAll("[^\\p{L}\\p{N}]", ""),
                              prices.rows().values().stream().mapToDouble(row -> row[i]).toArray(),
                              days.years(contracts.get(i), dates)))
                  .toList());
        });
  }

  private static Wide wide(Table table, List<Table.Column> columns) {
    Table.Column date = dateColumn(table);
    // Looking a column up by name refuses one that appears twice.
    columns.forEach(column -> table.find(column.name()));
    NavigableMap<LocalDate, double[]> rows = new TreeMap<>();
    table.forEach(
        row -> {
          if (rows.put(
                  row.date(date),
                  columns.stream().mapToDouble(column -> numberOrMissing(row, column)).toArray())
              != null) {
            throw new InvalidInputException(
                "The date " + row.date(date) + " appears twice; keep one row for each date.");
          }
        });
    return new Wide(columns, rows);
  }

  /** On each date the nearest contract becomes F1, the next F2, and so on. */
  private static FuturesPanel byRow(Table table) {
    Table.Column date = dateColumn(table);
    Table.Column price =
        table
            .find("price", "settle", "close")
            .orElseThrow(() -> table.missing("price column", "name it price"));
    ToDoubleFunction<Row> years = yearsOf(table, date);
    NavigableMap<LocalDate, NavigableMap<Double, Double>> curves = new TreeMap<>();
    table.forEach(
        row -> {
          double maturity =
              Checks.between("The maturity in years", years.applyAsDouble(row), 0, 100);
          if (curves
                  .computeIfAbsent(row.date(date), key -> new TreeMap<>())
                  .put(maturity, numberOrMissing(row, price))
              != null) {
            throw new InvalidInputException(
                "Two rows of " + row.date(date) + " have the same maturity; keep one.");
          }
        });
    List<List<Map.Entry<Double, Double>>> ranked =
        curves.values().stream().map(curve -> List.copyOf(curve.entrySet())).toList();
    return FuturesPanel.of(
        List.copyOf(curves.keySet()),
        IntStream.range(0, ranked.stream().mapToInt(List::size).max().orElse(0))
            .mapToObj(
                i ->
                    new FuturesPanel.Column(
                        "F" + (i + 1),
                        ranked.stream()
                            .mapToDouble(
                                curve -> i < curve.size() ? curve.get(i).getValue() : Double.NaN)
                            .toArray(),
                        ranked.stream()
                            .mapToDouble(
                                curve -> i < curve.size() ? curve.get(i).getKey() : Double.NaN)
                            .toArray()))
            .toList());
  }

  private static ToDoubleFunction<Row> yearsOf(Table table, Table.Column date) {
    Optional<Table.Column> expiry = table.find("expiry", "last_trade");
    if (expiry.isPresent()) {
      return row ->
          ChronoUnit.DAYS.between(row.date(date), row.date(expiry.get())) / Maturity.DAYS_PER_YEAR;
    }
    Table.Column length =
        table
            .find("days", "years", "maturity_years")
            .orElseThrow(() -> table.missing("maturity column", "name it expiry, days or years"));
    return row -> row.number(length) / (isDays(length) ? Maturity.DAYS_PER_YEAR : 1);
  }

  private static double numberOrMissing(Row row, Table.Column column) {
    return MISSING.contains(row.text(column)) ? Double.NaN : row.number(column);
  }

  private static boolean isDays(Table.Column column) {
    return column.key().startsWith("days");
  }

  private static Table.Column dateColumn(Table table) {
    return table.find("date").orElseThrow(() -> table.missing("date column", "name it date"));
  }
}
