package dev.affina.chain;

import dev.affina.data.Rates;
import dev.affina.internal.Checks;
import dev.affina.option.Quote;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Options as listed, on one date or many. It works out each one's maturity, discount factor and
 * forward, and which prices can be used. What a row gives itself always comes first.
 */
public final class Chain {

  private final List<Listing> listings;
  private final Assumptions assumptions;
  private volatile @Nullable Resolution resolution;

  /** What stands in for the fields that a row lacks. */
  record Assumptions(
      OptionalDouble spot,
      Optional<Rates> rates,
      OptionalDouble dividend,
      TradingCalendar calendar) {}

  private Chain(List<Listing> listings, Assumptions assumptions) {
    this.listings = listings;
    this.assumptions = assumptions;
  }

  public static Chain of(List<Listing> listings) {
    return new Chain(
        List.copyOf(listings),
        new Assumptions(
            OptionalDouble.empty(),
            Optional.empty(),
            OptionalDouble.empty(),
            TradingCalendar.NYSE));
  }

  public Chain withSpot(double spot) {
    return new Chain(
        listings,
        new Assumptions(
            OptionalDouble.of(Checks.positive("The spot", spot)),
            assumptions.rates(),
            assumptions.dividend(),
            assumptions.calendar()));
  }

  /** Discounts every expiry at the quote date's rate, taken as continuously compounded. */
  public Chain withRates(Rates rates) {
    return new Chain(
        listings,
        new Assumptions(
            assumptions.spot(),
            Optional.of(rates),
            assumptions.dividend(),
            assumptions.calendar()));
  }

  /** Takes forwards from this yield. Without one they come from put-call parity. */
  public Chain withDividend(double annualYield) {
    return new Chain(
        listings,
        new Assumptions(
            assumptions.spot(),
            assumptions.rates(),
            OptionalDouble.of(Checks.annualRate("The dividend yield", annualYield)),
            assumptions.calendar()));
  }

  /** Counts steps on this calendar in place of {@link TradingCalendar#NYSE}. */
  public Chain withCalendar(TradingCalendar calendar) {
    return new Chain(
        listings,
        new Assumptions(assumptions.spot(), assumptions.rates(), assumptions.dividend(), calendar));
  }

  /** An outcome for each row, in order. */
  public List<Entry> entries() {
    return resolved().entries();
  }

  /** The options that have not expired, in order, ready to be priced. */
  public List<Quote> quotes() {
    return entries().stream().flatMap(entry -> entry.quote().stream()).toList();
  }

  /** Where a forward had to be assumed. */
  public List<String> warnings() {
    return resolved().warnings();
  }

  /** The quotes whose prices can be fitted, with a record of the others. */
  public Panel panel() {
    return Panel.of(entries(), warnings());
  }

  private Resolution resolved() {
    Resolution known = resolution;
    if (known == null) {
      known = Resolution.of(listings, assumptions);
      resolution = known;
    }
    return known;
  }
}
