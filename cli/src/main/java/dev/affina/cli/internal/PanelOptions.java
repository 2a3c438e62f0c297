package dev.affina.cli.internal;

import dev.affina.batch.Input;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that read a file of quotes and choose among them. */
final class PanelOptions {

  @Mixin ChainOptions chain = new ChainOptions();

  @Option(
      names = "--date",
      order = 40,
      paramLabel = "DATE",
      description = "Keep the quotes of this date.")
  @Nullable LocalDate date;

  @Option(
      names = "--quotes-from",
      order = 41,
      paramLabel = "DATE",
      description = "Keep the quotes of this date and later.")
  @Nullable LocalDate from;

  @Option(
      names = "--quotes-to",
      order = 42,
      paramLabel = "DATE",
      description = "Keep the quotes of this date and earlier.")
  @Nullable LocalDate to;

  @Option(
      names = "--root",
      order = 43,
      paramLabel = "SYMBOL",
      description = "Keep the quotes of this root.")
  @Nullable String root;

  @Option(
      names = "--days",
      order = 44,
      paramLabel = "MIN:MAX",
      converter = Range.class,
      description = "Keep this range of calendar days to expiry.")
  Range.@Nullable Ends days;

  @Option(
      names = "--moneyness",
      order = 45,
      paramLabel = "MIN:MAX",
      converter = Range.class,
      description = "Keep this range of strike over spot.")
  Range.@Nullable Ends moneyness;

  @Option(names = "--otm", order = 46, description = "Keep the options that are out of the money.")
  boolean outOfTheMoney;

  @Option(names = "--wednesdays", order = 47, description = "Keep the quotes of Wednesdays.")
  boolean wednesdays;

  @Option(
      names = "--min-price",
      order = 48,
      paramLabel = "P",
      description = "Keep the prices of at least this.")
  @Nullable Double leastPrice;

  @Option(
      names = "--most-traded",
      order = 49,
      paramLabel = "N",
      description = "Keep this many strikes of each expiry, by volume.")
  @Nullable Integer mostTraded;

  @Option(
      names = "--paper-filters",
      order = 50,
      description = "Short for --days 14:365 --otm --wednesdays --min-price 0.375 --most-traded 6.")
  boolean paperFilters;

  /** Whether any option asks for quotes. */
  boolean given() {
    return chain.file != null || !filters().isEmpty();
  }

  Panel read(RateOptions rates) {
    return chain.read(rates).panel().filtered(filters());
  }

  /** How a batch reads its chains. A date or a root that is not wanted gives no item at all. */
  Input input(RateOptions rates) {
    chain.requiredFile();
    // Read now, before the threads need them.
    rates.read();
    List<QuoteFilter> filters = filters();
    return Input.options(
        chain.options(rates),
        this::wants,
        listed -> chain.complete(listed, rates).panel().filtered(filters));
  }

  private boolean wants(String symbol, LocalDate day) {
    return (root == null || root.equalsIgnoreCase(symbol))
        && (date == null || date.equals(day))
        && (from == null || !day.isBefore(from))
        && (to == null || !day.isAfter(to))
        && (!(wednesdays || paperFilters) || day.getDayOfWeek() == DayOfWeek.WEDNESDAY);
  }

  private List<QuoteFilter> filters() {
    List<QuoteFilter> filters = new ArrayList<>();
    Optional.ofNullable(date).ifPresent(day -> filters.add(QuoteFilter.between(day, day)));
    if (from != null || to != null) {
      filters.add(
          QuoteFilter.between(
              from == null ? LocalDate.MIN : from, to == null ? LocalDate.MAX : to));
    }
    Optional.ofNullable(root).map(QuoteFilter::root).ifPresent(filters::add);
    Optional.ofNullable(days)
        .ifPresent(ends -> filters.add(QuoteFilter.days(ends.least(), ends.most())));
    Optional.ofNullable(moneyness)
        .ifPresent(ends -> filters.add(QuoteFilter.moneyness(ends.least(), ends.most())));
    if (outOfTheMoney) {
      filters.add(QuoteFilter.outOfTheMoney());
    }
    if (wednesdays) {
      filters.add(QuoteFilter.wednesdays());
    }
    Optional.ofNullable(leastPrice).map(QuoteFilter::priceAtLeast).ifPresent(filters::add);
    Optional.ofNullable(mostTraded).map(QuoteFilter::mostTraded).ifPresent(filters::add);
    if (paperFilters) {
      filters.addAll(QuoteFilter.standard());
    }
    return filters;
  }
}
