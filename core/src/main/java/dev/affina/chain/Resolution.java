package dev.affina.chain;

import dev.affina.chain.Listing.Field;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A chain's rows with their maturities and markets worked out. */
record Resolution(List<Entry> entries, List<String> warnings) {

  static Resolution of(List<Listing> listings, Chain.Assumptions assumptions) {
    Map<List<LocalDate>, Integer> stepsByDates = new HashMap<>();
    Map<Series, Series> distinct = new HashMap<>();
    Map<Series, List<Listing>> members = new LinkedHashMap<>();
    List<Optional<Series>> seriesOfRow = new ArrayList<>();
    for (Listing listing : listings) {
      Optional<Series> series =
          maturity(listing, assumptions.calendar(), stepsByDates)
              .map(
                  maturity ->
                      distinct.computeIfAbsent(
                          Series.of(listing, maturity, assumptions), first -> first));
      series.ifPresent(
          key -> members.computeIfAbsent(key, unused -> new ArrayList<>()).add(listing));
      seriesOfRow.add(series);
    }
    Forwards forwards = new Forwards(members);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < listings.size(); i++) {
      Listing listing = listings.get(i);
      Optional<Quote> quote =
          seriesOfRow
              .get(i)
              .map(series -> quote(listing, series.maturity(), forwards.market(series)));
      entries.add(new Entry(listing, quote, Screen.objection(listing, quote)));
    }
    return new Resolution(List.copyOf(entries), forwards.warnings());
  }

  private static Quote quote(Listing listing, Maturity maturity, Market market) {
    Quote bare = Quote.of(new European(listing.type(), listing.strike(), maturity), market);
    Quote dated = listing.date().map(bare::withDate).orElse(bare);
    return listing.price().isPresent() ? dated.withPrice(listing.price().getAsDouble()) : dated;
  }

  /** Empty if the option expired before it was quoted. */
  private static Optional<Maturity> maturity(
      Listing listing, TradingCalendar calendar, Map<List<LocalDate>, Integer> stepsByDates) {
    OptionalDouble steps = listing.get(Field.STEPS);
    OptionalDouble years = listing.get(Field.YEARS);
    if (listing.date().isPresent() && listing.expiry().isPresent()) {
      LocalDate date = listing.date().get();
      LocalDate expiry = listing.expiry().get();
      double calendarYears = ChronoUnit.DAYS.between(date, expiry) / Maturity.DAYS_PER_YEAR;
      if (calendarYears < 0) {
        return Optional.empty();
      }
      Checks.between("The maturity in years", calendarYears, 0, 100);
      years = OptionalDouble.of(years.orElse(calendarYears));
      steps =
          OptionalDouble.of(
              steps.orElseGet(
                  () ->
                      stepsByDates.computeIfAbsent(
                          List.of(date, expiry), key -> calendar.steps(date, expiry))));
    }
    if (steps.isEmpty() && years.isEmpty()) {
      throw new InvalidInputException(
          "There is no maturity for "
              + listing
              + "; give its steps, its years, or its date and expiry.");
    }
    if (steps.orElse(0) < 0 || years.orElse(0) < 0) {
      return Optional.empty();
    }
    int wholeSteps = (int) Math.round(steps.orElse(0));
    return Optional.of(
        steps.isEmpty()
            ? Maturity.ofYears(years.getAsDouble())
            : years.isEmpty()
                ? Maturity.ofSteps(wholeSteps)
                : new Maturity(wholeSteps, years.getAsDouble()));
  }
}
