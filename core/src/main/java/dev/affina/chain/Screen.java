package dev.affina.chain;

import dev.affina.chain.Listing.Field;
import dev.affina.internal.Text;
import dev.affina.option.Quote;
import java.util.Optional;
import java.util.OptionalDouble;

/** The checks that every quote must pass before a model is fitted to it. */
final class Screen {

  private Screen() {}

  static Optional<Objection> objection(Listing listing, Optional<Quote> quote) {
    if (quote.isEmpty() || quote.get().option().maturity().steps() == 0) {
      return object(
          "expired",
          quote.isEmpty()
              ? "The option expired before it was quoted."
              : "The option has no trading day left.");
    }
    return ofPrice(listing).or(() -> ofBounds(quote.get()));
  }

  /** The checks that need no forward. */
  static Optional<Objection> ofPrice(Listing listing) {
    OptionalDouble bid = listing.get(Field.BID);
    OptionalDouble ask = listing.get(Field.ASK);
    if (listing.price().isEmpty()) {
      return object("no price", "There is neither a price nor both a bid and an ask.");
    }
    if (bid.isPresent() && ask.isPresent() && bid.getAsDouble() > ask.getAsDouble()) {
      return object(
          "crossed",
          "The bid "
              + Text.number(bid.getAsDouble())
              + " is above the ask "
              + Text.number(ask.getAsDouble())
              + ".");
    }
    if (bid.isPresent() && bid.getAsDouble() <= 0) {
      return object("zero bid", "Nobody bids for the option.");
    }
    double price = listing.price().getAsDouble();
    return price > 0
        ? Optional.empty()
        : object("at or below the floor", "The price " + Text.number(price) + " is not positive.");
  }

  private static Optional<Objection> ofBounds(Quote quote) {
    double price = quote.price().orElseThrow();
    if (price <= quote.floor()) {
      return object(
          "at or below the floor",
          "The price "
              + Text.number(price)
              + " is not above the no-arbitrage floor of "
              + Text.number(quote.floor())
              + ".");
    }
    if (price >= quote.ceiling()) {
      return object(
          "at or above the ceiling",
          "The price "
              + Text.number(price)
              + " is not below the no-arbitrage ceiling of "
              + Text.number(quote.ceiling())
              + ".");
    }
    return Optional.empty();
  }

  private static Optional<Objection> object(String cause, String detail) {
    return Optional.of(new Objection(cause, detail));
  }
}
