package dev.affina.option;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Checks;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An option in its market, with the date and the market price where they are known. */
public final class Quote {

  private final European option;
  private final Market market;
  private final Optional<LocalDate> date;
  private final OptionalDouble price;

  private Quote(European option, Market market, Optional<LocalDate> date, OptionalDouble price) {
    this.option = requireNonNull(option, "option");
    this.market = requireNonNull(market, "market");
    this.date = date;
    this.price = price;
  }

  public static Quote of(European option, Market market) {
    return new Quote(option, market, Optional.empty(), OptionalDouble.empty());
  }

  public Quote withDate(LocalDate date) {
    return new Quote(option, market, Optional.of(date), price);
  }

  public Quote withPrice(double price) {
    return new Quote(
        option, market, date, OptionalDouble.of(Checks.finite("The market price", price)));
  }

  public Quote withoutPrice() {
    return new Quote(option, market, date, OptionalDouble.empty());
  }

  public European option() {
    return option;
  }

  public Market market() {
    return market;
  }

  /** The date at whose close the option is quoted. */
  public Optional<LocalDate> date() {
    return date;
  }

  /** The market's price. */
  public OptionalDouble price() {
    return price;
  }

  /** The least price free of arbitrage. */
  public double floor() {
    double years = option.maturity().years();
    return market.discount(years) * option.type().payoff(market.forward(years), option.strike());
  }

  /** The greatest price free of arbitrage. */
  public double ceiling() {
    double years = option.maturity().years();
    return market.discount(years)
        * (option.type() == OptionType.CALL ? market.forward(years) : option.strike());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quote that
        && option.equals(that.option)
        && market.equals(that.market)
        && date.equals(that.date)
        && price.equals(that.price);
  }

  @Override
  public int hashCode() {
    return Objects.hash(option, market, date, price);
  }

  @Override
  public String toString() {
    return option
        + " in "
        + market
        + date.map(day -> " on " + day).orElse("")
        + (price.isPresent() ? " at " + price.getAsDouble() : "");
  }
}
