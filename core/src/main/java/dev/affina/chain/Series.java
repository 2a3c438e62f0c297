package dev.affina.chain;

import dev.affina.chain.Listing.Field;
import dev.affina.data.Rates;
import dev.affina.error.InvalidInputException;
import dev.affina.option.Maturity;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The rows of a chain that share a market.
 *
 * @param forward empty if it has to come from put-call parity
 */
record Series(
    Optional<LocalDate> date,
    String root,
    Maturity maturity,
    double spot,
    double discount,
    OptionalDouble forward) {

  static Series of(Listing listing, Maturity maturity, Chain.Assumptions assumptions) {
    double years = maturity.years();
    double spot =
        either(listing.get(Field.SPOT), assumptions.spot())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no spot for "
                            + listing
                            + "; add an underlying column, or give the spot (--spot)."));
    double discount =
        listing
            .get(Field.DISCOUNT)
            .orElseGet(() -> Math.exp(-years * rate(listing, assumptions.rates())));
    OptionalDouble dividend =
        years == 0
            ? OptionalDouble.of(0)
            : either(listing.get(Field.DIVIDEND), assumptions.dividend());
    OptionalDouble carried =
        dividend.isPresent()
            ? OptionalDouble.of(spot * Math.exp(-years * dividend.getAsDouble()) / discount)
            : dividend;
    return new Series(
        listing.date(),
        listing.root(),
        maturity,
        spot,
        discount,
        either(listing.get(Field.FORWARD), carried));
  }

  private static double rate(Listing listing, Optional<Rates> rates) {
    if (listing.get(Field.RATE).isPresent()) {
      return listing.get(Field.RATE).getAsDouble();
    }
    if (rates.isEmpty() || (listing.date().isEmpty() && !rates.get().dates().isEmpty())) {
      throw new InvalidInputException(
          "There is no rate for "
              + listing
              + "; add a discount or rate column, or give one (--rate, or --rates with dated"
              + " quotes).");
    }
    return rates.get().on(listing.date().orElse(LocalDate.EPOCH));
  }

  private static OptionalDouble either(OptionalDouble first, OptionalDouble second) {
    return first.isPresent() ? first : second;
  }
}
