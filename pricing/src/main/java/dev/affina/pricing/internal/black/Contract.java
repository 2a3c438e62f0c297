package dev.affina.pricing.internal.black;

import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.option.OptionType;

/** A European option reduced to the numbers that Black's formula needs. */
public record Contract(boolean call, double forward, double strike, double discount, double years) {

  public static Contract of(European option, Market market) {
    double years = option.maturity().years();
    return new Contract(
        option.type() == OptionType.CALL,
        market.forward(years),
        option.strike(),
        market.discount(years),
        years);
  }

  /** The least price free of arbitrage. */
  public double floor() {
    return discount * Math.max(0, call ? forward - strike : strike - forward);
  }

  /** The greatest price free of arbitrage. */
  public double ceiling() {
    return discount * (call ? forward : strike);
  }

  public double price(double volatility) {
    return floor() + scale() * NormalisedBlack.price(distance(), volatility * Math.sqrt(years));
  }

  public double vega(double volatility) {
    return scale()
        * Math.sqrt(years)
        * NormalisedBlack.vega(distance(), volatility * Math.sqrt(years));
  }

  public ImpliedVol impliedVol(double price) {
    double floor = floor();
    double ceiling = ceiling();
    // Computing an intrinsic value rounds it, so a price that close below it is on it.
    if (price < floor - (floor > 0 ? 4 * Math.ulp(ceiling) : 0)) {
      return new ImpliedVol.Missing(
          "The price "
              + Text.number(price)
              + " is below the no-arbitrage floor of "
              + Text.number(floor)
              + ".");
    }
    if (price <= floor) {
      return new ImpliedVol.Found(0);
    }
    if (price >= ceiling) {
      return new ImpliedVol.Missing(
          "The price "
              + Text.number(price)
              + " is not below the no-arbitrage ceiling of "
              + Text.number(ceiling)
              + ".");
    }
    if (years == 0) {
      return new ImpliedVol.Missing(
          "The price "
              + Text.number(price)
              + " is above the payoff of "
              + Text.number(floor)
              + ", with no time left.");
    }
    double scale = scale();
    return new ImpliedVol.Found(
        NormalisedBlack.deviation(distance(), (price - floor) / scale, (ceiling - price) / scale)
            / Math.sqrt(years));
  }

  /**
   * The volatility of an inexact price, unless its error could move that by more than a resolution.
   */
  public ImpliedVol impliedVol(double price, double errorBound, double resolution) {
    if (price - floor() > 2 * errorBound
        && impliedVol(price) instanceof ImpliedVol.Found found
        && errorBound <= resolution * vega(found.value())) {
      return found;
    }
    return new ImpliedVol.Missing(
        "The time value is too small beside the error bound to settle an implied volatility.");
  }

  private double scale() {
    return discount * Math.sqrt(forward) * Math.sqrt(strike);
  }

  /** {@code |ln(F/K)|}, without the rounding of a ratio near 1. */
  private double distance() {
    return Math.log1p(Math.abs(forward - strike) / Math.min(forward, strike));
  }
}
