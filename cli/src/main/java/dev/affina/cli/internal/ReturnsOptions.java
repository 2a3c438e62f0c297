package dev.affina.cli.internal;

import dev.affina.data.Prices;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Objects;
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
      description = "CSV of closing prices: date, close.")
  @Nullable Path prices;

  @Option(
      names = "--returns",
      order = 2,
      paramLabel = "FILE",
      description = "CSV of log returns: date, return.")
  @Nullable Path returns;

  @Option(
      names = "--column",
      order = 3,
      paramLabel = "NAME",
      description = "The column of that file to use.")
  @Nullable String column;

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

  /** Whether any option asks for returns. A rate alone does not: pricing takes one too. */
  boolean given() {
    return percent
        || Stream.of(prices, returns, column, from, to, filter).anyMatch(Objects::nonNull);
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

    Returns series = percent ? unselected().fromPercent() : unselected();
    if (from != null || to != null) {
      series = series.between(from == null ? LocalDate.MIN : from, to == null ? LocalDate.MAX : to);
    }
    Returns needed = narrowing.apply(series);
    return rates.read().map(needed::withRates).orElse(needed);
  }

  private Returns unselected() {
    if (returns != null && prices == null) {
      return column == null ? MarketData.returns(returns) : MarketData.returns(returns, column);
    }
    if (prices == null || returns != null) {
      throw new InvalidInputException("Give the data as either --prices FILE or --returns FILE.");
    }
    if (percent) {
      throw new InvalidInputException(
          "Returns computed from prices are already decimal; drop --percent.");
    }
    return closes().logReturns();
  }

  Prices closes() {
    if (prices == null) {
      throw new InvalidInputException(
          "The spot of each date comes from the closes; give --prices FILE.");
    }
    return column == null ? MarketData.prices(prices) : MarketData.prices(prices, column);
  }
}
