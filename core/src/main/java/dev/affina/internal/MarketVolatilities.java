package dev.affina.internal;

import dev.affina.chain.Panel;
import dev.affina.engine.BlackFormula;
import dev.affina.fit.PricingErrors;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A panel's implied volatilities, and the rule by which model prices are compared with them.
 *
 * <p>No quote is ever dropped from that comparison. One that the model refuses counts as priced at
 * zero volatility. A time value too small to resolve counts as the smallest that can be resolved.
 */
public final class MarketVolatilities {

  /** The smallest time value that is trusted, as a fraction of spot. */
  private static final double RESOLUTION = 1e-11;

  private final BlackFormula black;
  private final List<Quote> quotes;
  private final double[] volatilities;
  private final double[] floors;
  private final double[] ceilings;

  public MarketVolatilities(Panel panel, BlackFormula black) {
    this.black = black;
    quotes = panel.quotes();
    volatilities = new double[quotes.size()];
    Arrays.setAll(volatilities, i -> invert(i, quotes.get(i).price().orElseThrow()));
    floors = quotes.stream().mapToDouble(Quote::floor).toArray();
    ceilings = quotes.stream().mapToDouble(Quote::ceiling).toArray();
  }

  public double market(int index) {
    return volatilities[index];
  }

  public double vega(int index, double volatility) {
    return black.vega(quotes.get(index).option(), quotes.get(index).market(), volatility);
  }

  /** The price that a valuation counts as. */
  public double priceOf(int index, Valuation valuation) {
    return valuation.status() == Valuation.Status.REFUSED ? floors[index] : valuation.price();
  }

  /** The volatility that a model price counts as, unless it is refused. */
  public double volatilityOf(int index, double price) {
    return invert(
        index, Math.max(leastPrice(index), Math.min(price, ceilings[index] * (1 - 1e-9))));
  }

  /** The derivative of {@link #volatilityOf} by the price, given its value there. */
  public double slopeOf(int index, double price, double volatility) {
    return price > leastPrice(index) ? 1 / vega(index, volatility) : 0;
  }

  public PricingErrors errorsOf(List<Valuation> valuations) {
    double[] model = new double[quotes.size()];
    int unpriced = 0;
    for (int i = 0; i < model.length; i++) {
      double price = priceOf(i, valuations.get(i));
      model[i] =
          valuations.get(i).status() == Valuation.Status.REFUSED ? 0 : volatilityOf(i, price);
      unpriced += price < leastPrice(i) ? 1 : 0;
    }
    return new PricingErrors(
        quotes,
        volatilities,
        model,
        unpriced,
        IntStream.range(0, model.length).mapToDouble(i -> priceOf(i, valuations.get(i))).toArray());
  }

  private double leastPrice(int index) {
    return floors[index] + RESOLUTION * quotes.get(index).market().spot();
  }

  private double invert(int index, double price) {
    return black.impliedVol(quotes.get(index).option(), quotes.get(index).market(), price).value();
  }
}
