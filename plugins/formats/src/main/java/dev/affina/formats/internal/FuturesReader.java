package dev.affina.formats.internal;

import dev.affina.data.FuturesPanel;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.Reading;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.option.Maturity;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads futures prices with a column for each contract, or with a row for each. */
public final class FuturesReader {
  private FuturesReader() {}

  public static Reading<FuturesPanel> read(Table table) {
    Columns columns = table.columns();
    Optional<Column> maturity =
        numbered(columns).isEmpty()
            ? columns
                .find(Role.EXPIRY)
                .or(() -> columns.find(Role.DAYS))
                .or(() -> columns.find(Role.YEARS))
            : Optional.empty();
    if (maturity.isPresent()) {
      return byRow(table, maturity.get());
    }
    if (numbered(columns).isEmpty()
        && columns.find(Role.CONTRACT).or(() -> columns.find(Role.SYMBOL)).isPresent()) {
      throw columns.missing(
          "maturity column",
          "add each contract's expiry, days or years, or name it (--header expiry=NAME)");
    }
    return read(table, table);
  }

  /** A column for each contract. The days to maturity of F2 stand under days2 or daysF2. */
  public static Reading<FuturesPanel> read(Table table, Table maturities) {
    List<Column> contracts = contracts(table);
    List<Column> days = maturities.columns().all().stream().filter(FuturesReader::isDays).toList();
    boolean beside = table.equals(maturities);
    NavigableMap<LocalDate, double[]> prices =
        wide(table, beside ? Stream.concat(contracts.stream(), days.stream()).toList() : contracts);
    if (!beside && days.isEmpty()) {
      throw maturities
          .columns()
          .missing("column of days to maturity", "name them days1, days2 and so on");
    }
    NavigableMap<LocalDate, double[]> lengths = beside ? prices : wide(maturities, days);
    if (!beside) {
      table.account().include(maturities.account());
    }
    List<String> dayKeys = days.stream().map(Column::key).toList();
    List<FuturesPanel.Column> panel = new ArrayList<>();
    for (Column contract : contracts) {
      int index = panel.size();
      int found =
          Math.max(
              dayKeys.indexOf("days" + contract.key()),
              dayKeys.indexOf("days" + contract.key().replaceFirst("^f", "")));
      int at = found + (beside ? contracts.size() : 0);
      panel.add(
          new FuturesPanel.Column(
              name(contract),
              prices.values().stream().mapToDouble(row -> row[index]).toArray(),
              prices.keySet().stream()
                  .map(lengths::get)
                  .mapToDouble(
                      row ->
                          row == null || found < 0 ? Double.NaN : row[at] / Maturity.DAYS_PER_YEAR)
                  .toArray()));
    }
    return reading(
        table,
        List.copyOf(prices.keySet()),
        panel,
        "in columns "
            + Cells.listed(contracts, 3)
            + (days.isEmpty() ? ", without maturities" : ", maturities in calendar days"));
  }

  private static List<Column> contracts(Table table) {
    Columns columns = table.columns();
    List<Column> contracts = numbered(columns);
    if (contracts.isEmpty()) {
      Set<Column> taken = Set.of(dateColumn(table, Set.of()));
      // Open, high, low and close are one contract, not four.
      contracts =
          columns.all().stream().anyMatch(column -> column.key().equals("high"))
              ? SeriesReader.close(columns, taken).stream().toList()
              : columns.numeric(taken).stream().filter(column -> !isDays(column)).toList();
    }
    if (contracts.isEmpty()) {
      throw columns.missing("column of futures prices", "name them F1, F2 and so on");
    }
    if (contracts.size() > Limits.CONTRACTS) {
      throw table.account().error(tooManyContracts());
    }
    return contracts;
  }

  private static List<Column> numbered(Columns columns) {
    return columns.all().stream()
        .filter(column -> column.key().matches("f[0-9]{1,4}"))
        .sorted(Comparator.comparingInt(column -> Integer.parseInt(column.key().substring(1))))
        .map(column -> new Column(column.index(), column.key().toUpperCase(Locale.ROOT)))
        .toList();
  }

  private static String name(Column contract) {
    String name = contract.name().replaceAll("[^\\p{L}\\p{N}]", "");
    return name.isEmpty() ? "C" + (contract.index() + 1) : name;
  }

  /** Each date's numbers, in the order of the columns. */
  private static NavigableMap<LocalDate, double[]> wide(Table table, List<Column> columns) {

    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      if (!names.add(Cells.key(name(column)))) {
        throw table.account().error("Two columns are named " + column + "; rename or remove one.");
      }
    }
    Column date = dateColumn(table, Set.of());
    Dates dates = new Dates(table, List.of(date));
    List<Numbers> numbers =
        columns.stream().map(column -> Numbers.ofAmounts(table, column)).toList();
    NavigableMap<LocalDate, double[]> rows = new TreeMap<>();
    table.forEach(
        row -> {
          LocalDate day = dates.date(row, date);
          double[] values = numbers.stream().mapToDouble(each -> each.orMissing(row)).toArray();
          double[] upper = rows.putIfAbsent(day, values);
          if (upper != null) {
            Arrays.setAll(upper, i -> choose(table, day, columns.get(i), upper[i], values[i]));
            table.account().skip("repeated date", 1);
          }
        });
    return rows;
  }

  /** On each date the nearest contract becomes F1, the next F2, and so on. */
  private static Reading<FuturesPanel> byRow(Table table, Column maturity) {
    Columns columns = table.columns();
    Column date = dateColumn(table, Set.of(maturity));
    Column price =
        columns
            .find(Role.PRICE)
            .or(
                () ->
                    columns.find(
                        List.of("settle", "settlement"), Columns.flag(Role.PRICE), Set.of()))
            .or(() -> SeriesReader.close(columns, Set.of(date)))
            .orElseThrow(() -> columns.missing(Role.PRICE));
    boolean isExpiry = columns.find(Role.EXPIRY).isPresent();
    double perYear = isExpiry || columns.find(Role.DAYS).isPresent() ? Maturity.DAYS_PER_YEAR : 1;
    Dates dates = new Dates(table, isExpiry ? List.of(date, maturity) : List.of(date));
    Numbers lengths = Numbers.ofAmounts(table, maturity);
    Numbers prices = Numbers.ofAmounts(table, price);
    NavigableMap<LocalDate, NavigableMap<Double, Double>> curves = new TreeMap<>();
    table.forEach(
        row -> {
          LocalDate day = dates.date(row, date);
          double length =
              isExpiry
                  ? (double) ChronoUnit.DAYS.between(day, dates.expiry(row, maturity))
                  : lengths.number(row);
          NavigableMap<Double, Double> curve = curves.computeIfAbsent(day, key -> new TreeMap<>());
          curve.merge(
              Checks.between("The maturity in years", length / perYear, 0, 100),
              prices.orMissing(row),
              (upper, lower) -> {
                table.account().skip("repeated date", 1);
                return choose(table, day, price, upper, lower);
              });
          if (curve.size() > Limits.CONTRACTS) {
            throw new InvalidInputException(tooManyContracts());
          }
        });
    return reading(
        table,
        List.copyOf(curves.keySet()),
        ranked(curves.values()),
        "in column " + price + ", ranked by column " + maturity);
  }

  private static List<FuturesPanel.Column> ranked(Collection<NavigableMap<Double, Double>> curves) {
    List<List<Map.Entry<Double, Double>>> ranks =
        curves.stream().map(curve -> List.copyOf(curve.entrySet())).toList();
    return IntStream.range(0, ranks.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            i ->
                new FuturesPanel.Column(
                    "F" + (i + 1),
                    ranks.stream()
                        .mapToDouble(
                            curve -> i < curve.size() ? curve.get(i).getValue() : Double.NaN)
                        .toArray(),
                    ranks.stream()
                        .mapToDouble(curve -> i < curve.size() ? curve.get(i).getKey() : Double.NaN)
                        .toArray()))
        .toList();
  }

  private static Reading<FuturesPanel> reading(
      Table table, List<LocalDate> dates, List<FuturesPanel.Column> contracts, String where) {
    Anomalies.ofDates(dates, table.account());
    for (FuturesPanel.Column contract : contracts) {
      int[] quoted = IntStream.range(0, dates.size()).filter(t -> contract.value(t) > 0).toArray();
      Anomalies.ofPrices(
          Arrays.stream(quoted).mapToDouble(contract::value).toArray(),
          Arrays.stream(quoted).mapToObj(dates::get).toList(),
          contract.name() + " ",
          table.account());
    }
    return table
        .account()
        .reading(
            FuturesPanel.of(dates, contracts),
            "prices of "
                + Text.count(contracts.size(), "contract")
                + " on "
                + Text.count(dates.size(), "date")
                + " "
                + where,
            dates);
  }

  private static double choose(
      Table table, LocalDate date, Column column, double upper, double lower) {
    return Series.choose(date, column, upper, lower, table.options(), InvalidInputException::new);
  }

  private static String tooManyContracts() {
    return "There are more than the limit of "
        + Text.count(Limits.CONTRACTS, "contract")
        + " on a date; keep fewer.";
  }

  private static boolean isDays(Column column) {
    return column.key().startsWith("days");
  }

  private static Column dateColumn(Table table, Set<Column> taken) {
    return table.columns().dates(taken).orElseThrow(() -> table.columns().missing(Role.DATE));
  }
}
