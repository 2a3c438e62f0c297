package dev.affina.pricing;

import dev.affina.internal.Checks;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.pricing.internal.black.Contract;

/** Black's (1976) formula on the forward, and its inverse. Volatilities are annual decimals. */
public final class Black {

  private Black() {}

  /** The price at a volatility. With no time or no volatility, the discounted intrinsic value. */
  public static double price(European option, Market market, double volatility) {
    Checks.between("The volatility", volatility, 0, Double.MAX_VALUE);
    return Contract.of(option, market).price(volatility);
  }

  /** The derivative of the price by the volatility. */
  public static double vega(European option, Market market, double volatility) {
    Checks.between("The volatility", volatility, 0, Double.MAX_VALUE);
    return Contract.of(option, market).vega(volatility);
  }

  /**
   * The volatility that gives a price, to machine precision, or the bound that the price breaks.
   */
  public static ImpliedVol impliedVol(European option, Market market, double price) {
    return Contract.of(option, market).impliedVol(Checks.finite("The price", price));
  }
}
