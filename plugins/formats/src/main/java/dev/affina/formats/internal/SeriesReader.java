package dev.affina.formats.internal;

import dev.affina.data.Prices;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.ReadOptions.Unit;
import dev.affina.formats.Reading;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads prices or returns: one series, or one for each symbol.
 *
 * @param <T> what a series becomes
 */
public final class SeriesReader<T> {
  private static final String FLAG = "--column NAME";
  private static final Account.Concern ALL_POSITIVE =
      new Account.Concern("may hold prices or gross returns", "give log returns, or use --prices");

  private final Table table;
  private final Builder<T> builder;
  private final boolean isOfPrices;
  private final @Nullable Column date;
  private final @Nullable Column symbol;
  private final Dates dates;
  private final Numbers numbers;

  /** It must not hold the table, which may hold the whole of a pipe. */
  private interface Builder<T> {
    Reading<T> build(Series series, ReadOptions options, Account account);
  }

  private SeriesReader(Table table, boolean isOfPrices, Builder<T> builder) {
    this.table = table;
    this.isOfPrices = isOfPrices;
    this.builder = builder;
    Columns columns = table.columns();
    date = columns.dates(Set.of()).orElse(null);
    symbol = columns.find(Role.SYMBOL).orElse(null);
    Set<Column> taken =
        Stream.of(date, symbol).filter(Objects::nonNull).collect(Collectors.toSet());
    Column column =
        table
            .options()
            .column()
            .map(columns::named)
            .orElseGet(() -> usual(columns, taken, isOfPrices));
    if (date == null) {
      requireNoDates(table, column);
    }
    dates = new Dates(table, date == null ? List.of() : List.of(date));
    numbers = isOfPrices ? Numbers.ofAmounts(table, column) : Numbers.ofFractions(table, column);
  }

  public static SeriesReader<Prices> ofPrices(Table table) {
    return new SeriesReader<>(table, true, SeriesReader::prices);
  }

  public static SeriesReader<Returns> ofReturns(Table table) {
    return new SeriesReader<>(table, false, SeriesReader::returns);
  }

  /** The file's only series, or that of the chosen symbol. */
  public Reading<T> one() {
    Optional<String> wanted = table.options().symbol();
    if (wanted.isPresent()) {
      Map<String, Supplier<Reading<T>>> all = bySymbol();
      return all.getOrDefault(
              wanted.get(),
              () -> {
                throw table
                    .account()
                    .error(
                        "There is no symbol "
                            + Cells.quoted(wanted.get())
                            + "; choose among "
                            + Cells.listed(all.keySet().stream().map(Cells::quoted).toList())
                            + ".");
              })
          .get();
    }
    Series series = newSeries();
    Set<String> symbols = new LinkedHashSet<>();
    table.forEach(
        row -> {
          if (symbol != null
              && !row.text(symbol).isEmpty()
              && symbols.add(row.text(symbol))
              && symbols.size() > 1) {
            throw new InvalidInputException(
                "Column "
                    + symbol
                    + " holds more than one series, such as "
                    + Cells.listed(symbols.stream().map(Cells::quoted).toList())
                    + "; choose one (--symbol NAME).");
          }
          add(row, series);
        });
    return builder.build(series, table.options(), table.account());
  }

  /** A row without a symbol fails under the empty one. */
  public Map<String, Supplier<Reading<T>>> bySymbol() {
    if (symbol == null) {
      throw table.columns().missing(Role.SYMBOL);
    }
    Column key = symbol;
    Map<String, Outcome<T>> outcomes = new LinkedHashMap<>();
    Function<String, Outcome<T>> fresh =
        name -> new Outcome<>(name, newSeries(), builder, table.options(), table.account());
    table.forEach(
        row -> {
          Outcome<T> outcome = outcomes.computeIfAbsent(row.text(key), fresh);
          if (outcome.failure == null) {
            if (row.text(key).isEmpty()) {
              throw row.invalid(key, "a symbol");
            }
            add(row, outcome.series);
          }
        },
        (row, error) -> outcomes.computeIfAbsent(row.text(key), fresh).fail(error));
    return Collections.unmodifiableMap(outcomes);
  }

  private Series newSeries() {
    return new Series(numbers.column(), date != null);
  }

  private void add(Row row, Series series) {
    boolean missing = Cells.isMissing(row.text(numbers.column()));
    if (missing && date != null && row.text(date).isEmpty()) {
      table.account().skip("empty row", 1);
      return;
    }
    series.add(
        row,
        date == null ? null : dates.date(row, date),
        missing ? Double.NaN : isOfPrices ? numbers.positive(row) : numbers.number(row));
  }

  private static Reading<Prices> prices(Series series, ReadOptions options, Account account) {
    Series.Sorted sorted = series.sorted(options, account);
    double[] closes = sorted.values();
    List<LocalDate> dates = sorted.dates();
    if (closes.length < 2) {
      throw account.error("There is only one price, and a return needs two.");
    }
    series.warnOfMissing(account);
    Anomalies.ofDailyDates(dates, account);
    Anomalies.ofPrices(closes, dates, "", account);
    return account.reading(
        dates.isEmpty() ? Prices.of(closes) : Prices.of(dates, closes),
        Text.count(closes.length, "price") + " in column " + series.column(),
        dates);
  }

  private static Reading<Returns> returns(Series series, ReadOptions options, Account account) {
    boolean signed = series.hasPercentSigns(account);
    boolean divided = !signed && options.unit().orElse(Unit.DECIMAL) == Unit.PERCENT;
    Series.Sorted sorted = series.sorted(options, account).dividedBy(divided ? 100 : 1);
    List<LocalDate> dates = sorted.dates();
    Returns returns =
        dates.isEmpty() ? Returns.of(sorted.values()) : Returns.of(dates, sorted.values());
    boolean leftInPercent =
        !signed
            && options.unit().isEmpty()
            && (RateReader.saysPercent(series.column())
                || Checks.looksLikePercent(returns.variance()));
    series.warnOfMissing(account);
    Anomalies.ofDailyDates(dates, account);
    if (returns.size() >= 30 && Arrays.stream(sorted.values()).allMatch(value -> value > 0)) {
      account.warn(ALL_POSITIVE, "every value is positive");
    } else {
      Anomalies.ofMoves(sorted.dividedBy(leftInPercent ? 100 : 1).values(), dates, "", account);
    }
    return account.reading(
        returns,
        Text.count(returns.size(), "log return")
            + " in column "
            + series.column()
            + (signed || divided
                ? ", percent made decimal"
                : leftInPercent ? ", apparently percent and left so" : ", as decimals"),
        dates);
  }

  private static Column usual(Columns columns, Set<Column> taken, boolean isOfPrices) {
    Supplier<Optional<Column>> prices = () -> close(columns, taken);
    Supplier<Optional<Column>> returns = () -> columns.find(Role.RETURN.names(), FLAG, taken);
    Optional<Column> named = (isOfPrices ? prices : returns).get();
    if (named.isPresent()) {
      return named.get();
    }
    String what = isOfPrices ? "price column" : "return column";
    String remedy = "name the one to use (" + FLAG + ")";
    Optional<Column> opposite = (isOfPrices ? returns : prices).get();
    if (opposite.isPresent()) {
      throw columns.missing(
          what,
          opposite.get()
              + (isOfPrices ? " holds returns (--returns), or " : " holds prices (--prices), or ")
              + remedy);
    }
    Column lone =
        columns.only(columns.numeric(taken), FLAG).orElseThrow(() -> columns.missing(what, remedy));
    if (RateReader.holdsRates(lone)) {
      throw columns.missing(what, lone + " holds rates (--rates), or " + remedy);
    }
    return lone;
  }

  /** A usual name, else one that ends like it, as "VIX Close" and "SPY.Adjusted" do. */
  static Optional<Column> close(Columns columns, Set<Column> taken) {
    Optional<Column> found =
        columns.given(Role.PRICE).or(() -> columns.find(Role.CLOSE.names(), FLAG, taken));
    for (String ending : List.of("adjclose", "adjustedclose", "adjusted", "close")) {
      found =
          found.or(
              () ->
                  columns.only(
                      columns.all().stream()
                          .filter(column -> column.key().endsWith(ending))
                          .filter(
                              column ->
                                  !column.key().contains("prev")
                                      && !column.key().contains("un" + ending))
                          .toList(),
                      FLAG));
    }
    return found;
  }

  /** Dates in a form that is not known could run newest first, and be read backwards. */
  private static void requireNoDates(Table table, Column values) {
    List<Row> sample = table.layout().sample();
    Row first = sample.get(0);
    for (Column column : table.columns().all()) {
      String text = first.text(column);
      boolean isSpelled =
          table.columns().kind(column.index()) == Columns.Kind.TEXT
              && Cells.startsLikeData(text)
              && text.length() >= 6;
      if (!column.equals(values) && (isSpelled || countsDown(sample, column))) {
        throw table
            .account()
            .error(
                "No column holds dates, but column "
                    + column
                    + ", which starts with "
                    + Cells.quoted(text)
                    + ", seems to give the time; write dates such as 2024-01-31, name their column"
                    + " ("
                    + Columns.flag(Role.DATE)
                    + "), or remove it.");
      }
    }
    table.account().tell("taken as oldest first");
  }

  /** Whether whole numbers mostly fall by one from row to row, as days do when newest is first. */
  private static boolean countsDown(List<Row> sample, Column column) {
    double[] numbers =
        sample.stream()
            .mapToDouble(row -> NumberText.parse(row.text(column), ReadOptions.DecimalMark.POINT))
            .toArray();
    long falls =
        IntStream.range(1, numbers.length).filter(t -> numbers[t] == numbers[t - 1] - 1).count();
    return 2 * falls > numbers.length;
  }

  /** One symbol's rows, or the first thing that was wrong with them. */
  private static final class Outcome<T> implements Supplier<Reading<T>> {
    private final String symbol;
    private final Series series;
    private final Builder<T> builder;
    private final ReadOptions options;
    private final Account file;
    private @Nullable InvalidInputException failure;

    Outcome(String symbol, Series series, Builder<T> builder, ReadOptions options, Account file) {
      this.symbol = symbol;
      this.series = series;
      this.builder = builder;
      this.options = options;
      this.file = file;
    }

    void fail(InvalidInputException error) {
      failure = failure == null ? error : failure;
    }

    @Override
    public Reading<T> get() {
      if (failure != null) {
        throw failure;
      }
      return builder.build(series, options, file.of(symbol));
    }
  }
}
