package dev.affina.engine;

import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import java.util.Optional;

/**
 * Converts between prices and Black volatilities, for engines that measure errors in volatility.
 */
public interface BlackFormula extends Engine {

  /** The volatility that gives a price, or the bound that the price breaks. */
  ImpliedVol impliedVol(European option, Market market, double price);

  /** The derivative of the price by the volatility. */
  double vega(European option, Market market, double volatility);

  /** The installed formula. */
  static BlackFormula of(Engines engines) {
    return engines.choose(
        BlackFormula.class, Optional.empty(), formula -> true, "give implied volatilities");
  }
}
