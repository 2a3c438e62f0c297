package dev.affina.chain;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.option.Quote;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A rule for which quotes of a panel to keep.
 *
 * @param cause the words under which the quotes that it removes are counted
 * @param rule given all the remaining entries, says which to keep
 */
public record QuoteFilter(String cause, Function<List<Entry>, Predicate<Entry>> rule) {

  /** The five filters that the GARCH option-pricing literature applies, in their usual order. */
  public static List<QuoteFilter> standard() {
    return List.of(
        days(14, 365), outOfTheMoney(), wednesdays(), priceAtLeast(0.375), mostTraded(6));
  }

  /** Keeps the quotes that pass a test. */
  public static QuoteFilter keeping(String cause, Predicate<Quote> test) {
    return new QuoteFilter(cause, entries -> entry -> test.test(entry.quote().orElseThrow()));
  }

  /** Calendar days to expiry, both ends included. */
  public static QuoteFilter days(double least, double most) {
    return range("days", least, most, quote -> quote.option().maturity().days());
  }

  /** Strike over spot, both ends included. */
  public static QuoteFilter moneyness(double least, double most) {
    return range("of spot", least, most, quote -> quote.option().strike() / quote.market().spot());
  }

  /** Calls struck at or above the forward, and puts at or below it. */
  public static QuoteFilter outOfTheMoney() {
    return keeping("in the money", quote -> quote.floor() == 0);
  }

  public static QuoteFilter wednesdays() {
    return keeping(
        "not on a Wednesday", quote -> date(quote).getDayOfWeek() == DayOfWeek.WEDNESDAY);
  }

  /** Quote dates, both ends included. */
  public static QuoteFilter between(LocalDate first, LocalDate last) {
    return keeping(
        "on another date", quote -> !date(quote).isBefore(first) && !date(quote).isAfter(last));
  }

  /** Dates on which a return ends, as only those have a filtered state. Undated quotes pass. */
  public static QuoteFilter within(Observations returns) {
    Set<LocalDate> dates = Set.copyOf(returns.dates());
    return keeping(
        "dated outside the returns", quote -> quote.date().map(dates::contains).orElse(true));
  }

  public static QuoteFilter priceAtLeast(double least) {
    return keeping(
        "priced below " + Text.number(least), quote -> quote.price().orElseThrow() >= least);
  }

  public static QuoteFilter root(String root) {
    return new QuoteFilter(
        "not of root " + root, entries -> entry -> entry.listing().root().equalsIgnoreCase(root));
  }

  /**
   * The strikes with the most volume, for each date and expiry. Ties go to those nearer the spot.
   */
  public static QuoteFilter mostTraded(int strikes) {
    Checks.between("The number of most traded strikes", strikes, 1, Integer.MAX_VALUE);
    return new QuoteFilter(
        "not among the " + strikes + " most traded strikes",
        entries -> {
          Map<List<?>, Set<Double>> busiest = new HashMap<>();
          entries.stream()
              .collect(Collectors.groupingBy(QuoteFilter::expiryOf))
              .forEach((expiry, group) -> busiest.put(expiry, busiest(group, strikes)));
          return entry ->
              busiest.getOrDefault(expiryOf(entry), Set.of()).contains(entry.listing().strike());
        });
  }

  private static QuoteFilter range(
      String unit, double least, double most, ToDoubleFunction<Quote> measure) {
    return keeping(
        "outside " + Text.number(least) + " to " + Text.number(most) + " " + unit,
        quote -> measure.applyAsDouble(quote) >= least && measure.applyAsDouble(quote) <= most);
  }

  private static List<?> expiryOf(Entry entry) {
    return List.of(entry.listing().date(), entry.quote().orElseThrow().option().maturity());
  }

  private static Set<Double> busiest(List<Entry> expiry, int count) {
    Map<Double, Double> volumes = new TreeMap<>();
    for (Entry entry : expiry) {
      double volume =
          entry
              .listing()
              .get(Listing.Field.VOLUME)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "Choosing the most traded strikes needs a volume for each quote; add that"
                              + " column, or drop the filter."));
      volumes.merge(entry.listing().strike(), volume, Double::sum);
    }
    double spot = expiry.get(0).quote().orElseThrow().market().spot();
    return volumes.entrySet().stream()
        .sorted(
            Map.Entry.<Double, Double>comparingByValue()
                .reversed()
                .thenComparingDouble(strike -> Math.abs(strike.getKey() - spot)))
        .limit(count)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private static LocalDate date(Quote quote) {
    return quote
        .date()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The quotes have no dates, so they cannot be selected by date; add a date"
                        + " column."));
  }
}
