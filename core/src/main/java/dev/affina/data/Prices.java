package dev.affina.data;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Closing prices, oldest first. */
public final class Prices {

  private final List<LocalDate> dates;
  private final double[] closes;

  private Prices(List<LocalDate> dates, double[] closes) {
    this.dates = dates;
    this.closes = closes.clone();
    if (closes.length < 2) {
      throw new InvalidInputException(
          "A return needs two prices, and there "
              + (closes.length == 1 ? "is only one." : "are none."));
    }
    for (int i = 0; i < closes.length; i++) {
      if (!(closes[i] > 0 && Double.isFinite(closes[i]))) {
        Checks.positive(
            dates.isEmpty() ? "Price number " + (i + 1) : "The price on " + dates.get(i),
            closes[i]);
      }
    }
  }

  /** Prices without dates. */
  public static Prices of(double... closes) {
    return new Prices(List.of(), closes);
  }

  /** Prices with strictly ascending dates. */
  public static Prices of(List<LocalDate> dates, double[] closes) {
    return new Prices(Checks.ascending("prices", dates, closes.length), closes);
  }

  /** The date of each close, or an empty list. */
  public List<LocalDate> dates() {
    return dates;
  }

  public double[] closes() {
    return closes.clone();
  }

  /** The log return from each close to the next, at a rate of zero until one is attached. */
  public Returns logReturns() {
    double[] returns = new double[closes.length - 1];
    Arrays.setAll(returns, t -> Math.log(closes[t + 1] / closes[t]));
    return dates.isEmpty() ? Returns.of(returns) : Returns.ofCloses(dates, returns);
  }
}
