package dev.affina.chain;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Text;
import dev.affina.option.Market;
import dev.affina.option.OptionType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The forward of each series: as given, else from put-call parity, else from a neighbour's. */
final class Forwards {

  /** The median over this many strikes nearest the money shrugs off a stale quote or two. */
  private static final int PAIRS = 9;

  private final Map<Series, Market> markets = new HashMap<>();
  private int borrowed;
  private int withoutDividend;

  Forwards(Map<Series, List<Listing>> members) {
    Map<Optional<LocalDate>, List<Series>> knownByDate = new HashMap<>();
    members.forEach(
        (series, listings) ->
            (series.forward().isPresent() ? series.forward() : parity(listings, series.discount()))
                .ifPresent(
                    forward -> {
                      markets.put(
                          series, Market.ofForward(series.spot(), forward, series.discount()));
                      knownByDate
                          .computeIfAbsent(series.date(), date -> new ArrayList<>())
                          .add(series);
                    }));
    members.forEach(
        (series, listings) -> {
          if (!markets.containsKey(series)) {
            markets.put(
                series,
                assumed(series, knownByDate.getOrDefault(series.date(), List.of()), listings));
          }
        });
  }

  Market market(Series series) {
    return requireNonNull(markets.get(series));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (borrowed > 0) {
      warnings.add(
          "For "
              + Text.count(borrowed, "quote")
              + " with no put-call pair at their expiry, the forward has the dividend yield of the"
              + " nearest expiry that has one.");
    }
    if (withoutDividend > 0) {
      warnings.add(
          "For "
              + Text.count(withoutDividend, "quote")
              + " with no put-call pair on their date, the forward assumes no dividend; give a"
              + " forward column or a yield (--dividend).");
    }
    return List.copyOf(warnings);
  }

  private Market assumed(Series series, List<Series> known, List<Listing> listings) {
    double years = series.maturity().years();
    Optional<Series> nearest =
        known.stream()
            .filter(other -> other.maturity().years() > 0)
            .min(
                Comparator.comparingDouble(
                    other -> Math.abs(Math.log(other.maturity().years() / years))));
    double kept = 1;
    if (nearest.isPresent()) {
      Series other = nearest.get();
      kept =
          Math.pow(
              market(other).forward(years) * other.discount() / other.spot(),
              years / other.maturity().years());
      borrowed += listings.size();
    } else {
      // A list of contracts without prices could not have implied a dividend, so needs no warning.
      withoutDividend +=
          (int) listings.stream().filter(listing -> listing.price().isPresent()).count();
    }
    return Market.ofForward(
        series.spot(), series.spot() * kept / series.discount(), series.discount());
  }

  /** {@code F = K + (C − P)/D}, where calls and puts are nearest in price. */
  private static OptionalDouble parity(List<Listing> listings, double discount) {
    Map<Double, Double> calls = prices(listings, OptionType.CALL);
    Map<Double, Double> spreads = new TreeMap<>();
    prices(listings, OptionType.PUT)
        .forEach(
            (strike, put) ->
                Optional.ofNullable(calls.get(strike))
                    .ifPresent(call -> spreads.put(strike, call - put)));
    double[] forwards =
        spreads.entrySet().stream()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.getValue())))
            .limit(PAIRS)
            .mapToDouble(pair -> pair.getKey() + pair.getValue() / discount)
            .filter(forward -> forward > 0)
            .sorted()
            .toArray();
    return forwards.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            (forwards[(forwards.length - 1) / 2] + forwards[forwards.length / 2]) / 2);
  }

  private static Map<Double, Double> prices(List<Listing> listings, OptionType type) {
    Map<Double, Double> prices = new HashMap<>();
    for (Listing listing : listings) {
      if (listing.type() == type && Screen.ofPrice(listing).isEmpty()) {
        prices.put(listing.strike(), listing.price().orElseThrow());
      }
    }
    return prices;
  }
}
