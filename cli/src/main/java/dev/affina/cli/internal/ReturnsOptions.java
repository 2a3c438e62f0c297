package dev.affina.cli.internal;

import dev.affina.batch.Input;
import dev.affina.data.Prices;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.formats.MarketData;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.Reading;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which returns to use. */
final class ReturnsOptions {

  @Option(
      names = "--prices",
      order = 1,
      paramLabel = "FILE",
      description = "Closing prices: CSV, TSV or xlsx, perhaps gzipped; - is standard input.")
  @Nullable Path prices;

  @Option(
      names = "--returns",
      order = 2,
      paramLabel = "FILE",
      description = "Log returns, in any of those forms.")
  @Nullable Path returns;

  @Option(
      names = "--column",
      order = 3,
      paramLabel = "NAME",
      description = "The column of that file to use, by name or position.")
  @Nullable String column;

  @Option(
      names = "--symbol",
      order = 3,
      paramLabel = "NAME",
      description = "The series to use, if that file has a column of symbols.")
  @Nullable String symbol;

  @Option(
      names = "--percent",
      order = 4,
      description = "The returns are in percent: divide them by 100.")
  boolean percent;

  @Mixin RateOptions rates = new RateOptions();

  @Option(
      names = "--from",
      order = 7,
      paramLabel = "DATE",
      description = "Use the returns that end on or after this date.")
  @Nullable LocalDate from;

  @Option(
      names = "--to",
      order = 8,
      paramLabel = "DATE",
      description = "Use the returns that end on or before this date.")
  @Nullable LocalDate to;

  @Option(
      names = "--filter",
      order = 9,
      paramLabel = "ID",
      description = "The filter that recovers the states; 'affina models' lists them.")
  @Nullable String filter;

  @Option(
      names = "--particles",
      order = 10,
      paramLabel = "N",
      description = "The particle filter's particles (default: 8000).")
  @Nullable Integer particles;

  /** By file and column. Some commands ask twice, and a pipe can be read only once. */
  private final Map<List<Object>, Prices> closes = new HashMap<>();

  /** Whether any option asks for returns. A rate alone does not: pricing takes one too. */
  boolean given() {
    return percent
        || Stream.of(prices, returns, column, symbol, from, to, filter).anyMatch(Objects::nonNull);
  }

  FitOptions apply(FitOptions options) {
    FitOptions chosen = filter == null ? options : options.withFilter(filter);
    return particles == null ? chosen : chosen.withParticles(particles);
  }

  Returns read() {
    return read(all -> all);
  }

  /** Narrows the returns before they need rates. */
  Returns read(UnaryOperator<Returns> narrowing) {
    requireOneFile();
    return withRates(
        narrowing.apply(
            selected(
                returns == null
                    ? closes().logReturns()
                    : told(MarketData.readReturns(returns, options("returns"))))));
  }

  /** How a batch reads each of its series. */
  Input input() {
    requireOneFile();
    if (symbol != null) {
      throw new InvalidInputException("A batch takes every symbol; drop --symbol.");
    }
    // Read now, before the threads need them.
    rates.read(first(), last());
    UnaryOperator<Returns> prepare = all -> withRates(selected(all));
    return returns == null
        ? Input.prices(options("prices"), prepare)
        : Input.returns(options("returns"), prepare);
  }

  private Returns selected(Returns all) {
    return from == null && to == null ? all : all.between(first(), last());
  }

  private Returns withRates(Returns needed) {
    return rates.read(first(), last()).map(needed::withRates).orElse(needed);
  }

  private void requireOneFile() {
    if ((prices == null) == (returns == null)) {
      throw new InvalidInputException("Give the data as either --prices FILE or --returns FILE.");
    }
    if (prices != null && percent) {
      throw new InvalidInputException(
          "Returns computed from prices are already decimal; drop --percent.");
    }
  }

  Prices closes() {
    if (prices == null) {
      throw new InvalidInputException(
          "The spot of each date comes from the closes; give --prices FILE.");
    }
    Path file = prices;
    return closes.computeIfAbsent(
        List.of(file, Optional.ofNullable(column)),
        key -> told(MarketData.readPrices(file, options("prices"))));
  }

  /** Says what was read, and warns of what falls between --from and --to. */
  <T> T told(Reading<T> reading) {
    return rates.format.told(reading, first(), last());
  }

  LocalDate first() {
    return from == null ? LocalDate.MIN : from;
  }

  LocalDate last() {
    return to == null ? LocalDate.MAX : to;
  }

  private ReadOptions options(String file) {
    ReadOptions options = rates.format.of(file);
    options =
        percent && file.equals("returns") ? options.withUnit(ReadOptions.Unit.PERCENT) : options;
    options = column == null ? options : options.withColumn(column);
    return symbol == null ? options : options.withSymbol(symbol);
  }
}
