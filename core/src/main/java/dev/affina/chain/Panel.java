package dev.affina.chain;

import static java.util.Objects.requireNonNull;

import dev.affina.data.Observations;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Quotes whose prices a model can be fitted to, with a record of those that were set aside. */
public final class Panel implements Observations {

  private final List<Entry> kept;
  private final List<Quote> quotes;
  private final List<Entry> setAside;
  private final Map<String, Integer> counts;
  private final List<String> warnings;

  private Panel(
      List<Entry> kept, List<Entry> setAside, Map<String, Integer> counts, List<String> warnings) {
    this.kept = List.copyOf(kept);
    this.setAside = List.copyOf(setAside);
    this.counts = Collections.unmodifiableMap(counts);
    this.warnings = warnings;
    quotes = List.copyOf(kept.stream().map(entry -> entry.quote().orElseThrow()).toList());
  }

  /** Screens quotes that already have their markets. */
  public static Panel of(List<Quote> quotes) {
    List<Entry> entries = new ArrayList<>();
    for (Quote quote : quotes) {
      Listing bare =
          Listing.of(
              quote.option().type(),
              quote.option().strike(),
              quote.price().isPresent()
                  ? Map.of(Listing.Field.PRICE, quote.price().getAsDouble())
                  : Map.of());
      Listing listing = quote.date().map(bare::withDate).orElse(bare);
      entries.add(
          new Entry(listing, Optional.of(quote), Screen.objection(listing, Optional.of(quote))));
    }
    return of(entries, List.of());
  }

  static Panel of(List<Entry> entries, List<String> warnings) {
    Map<Boolean, List<Entry>> byObjection =
        entries.stream().collect(Collectors.partitioningBy(entry -> entry.objection().isPresent()));

    return new Panel(
        requireNonNull(byObjection.get(false)),
        requireNonNull(byObjection.get(true)),
        Objection.count(entries),
        warnings);
  }

  /** This panel without the quotes that a filter removes, which are counted under its cause. */
  public Panel filtered(QuoteFilter filter) {
    Predicate<Entry> keep = filter.rule().apply(kept);
    Optional<Objection> objection =
        Optional.of(new Objection(filter.cause(), "The quote is " + filter.cause() + "."));
    List<Entry> remaining = new ArrayList<>();
    List<Entry> removed = new ArrayList<>(setAside);
    for (Entry entry : kept) {
      if (keep.test(entry)) {
        remaining.add(entry);
      } else {
        removed.add(new Entry(entry.listing(), entry.quote(), objection));
      }
    }
    Map<String, Integer> more = new LinkedHashMap<>(counts);
    more.merge(filter.cause(), kept.size() - remaining.size(), Integer::sum);
    return new Panel(remaining, removed, more, warnings);
  }

  /** Applies filters in order. */
  public Panel filtered(List<QuoteFilter> filters) {
    Panel panel = this;
    for (QuoteFilter filter : filters) {
      panel = panel.filtered(filter);
    }
    return panel;
  }

  /**
   * The usable quotes, in their original order. Each has a price inside the no-arbitrage bounds.
   */
  public List<Quote> quotes() {
    return quotes;
  }

  /** The same quotes with the rows that they came from. */
  public List<Entry> entries() {
    return kept;
  }

  /** Every row that is not in the panel, with its objection. */
  public List<Entry> setAside() {
    return setAside;
  }

  /** How many rows each check and each filter removed. */
  public Map<String, Integer> counts() {
    return counts;
  }

  @Override
  public int size() {
    return quotes.size();
  }

  /** The distinct quote dates, ascending. */
  @Override
  public List<LocalDate> dates() {
    return quotes.stream().flatMap(quote -> quote.date().stream()).distinct().sorted().toList();
  }

  /** The mean that options imply: that of a martingale. */
  @Override
  public double mean() {
    return -variance() / 2;
  }

  /** The rate that best matches the discount factors. */
  @Override
  public double rate() {
    double years = quotes.stream().mapToDouble(quote -> quote.option().maturity().years()).sum();
    return years == 0
        ? 0
        : -quotes.stream()
                .mapToDouble(
                    quote -> Math.log(quote.market().discount(quote.option().maturity().years())))
                .sum()
            / years;
  }

  /** A rough daily variance: at the money, a time value is about {@code 0.4 σ√T} of the spot. */
  @Override
  public double variance() {
    Map<Maturity, Double> greatest = new HashMap<>();
    for (Quote quote : quotes) {
      double deviation =
          (quote.price().orElseThrow() - quote.floor()) / (0.4 * quote.market().spot());
      greatest.merge(
          quote.option().maturity(),
          deviation * deviation / quote.option().maturity().steps(),
          Math::max);
    }
    return Math.max(
        1e-6, greatest.values().stream().mapToDouble(value -> value).sorted().average().orElse(0));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Panels are equal if their usable quotes are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Panel that && quotes.equals(that.quotes);
  }

  @Override
  public int hashCode() {
    return quotes.hashCode();
  }
}
