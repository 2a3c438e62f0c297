package dev.affina.simulation;

import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.option.OptionType;

/**
 * An amount paid at maturity, as a function of the daily closes. Implementations are thread-safe.
 */
@FunctionalInterface
public interface Payoff {

  /**
   * The amount, given the spot and then each step's close. The array is reused, so must not be
   * kept.
   */
  double of(double[] closes);

  /** Which way a price must go to touch a barrier, and what touching it does. */
  enum Barrier {
    UP_AND_OUT,
    UP_AND_IN,
    DOWN_AND_OUT,
    DOWN_AND_IN
  }

  static Payoff european(OptionType type, double strike) {
    Checks.positive("The strike", strike);
    return closes -> type.payoff(closes[closes.length - 1], strike);
  }

  /** An option on the arithmetic mean of the closes after today's. */
  static Payoff asian(OptionType type, double strike) {
    Checks.positive("The strike", strike);
    return closes ->
        type.payoff(
            closes.length == 1
                ? closes[0]
                : (Matrices.sum(closes) - closes[0]) / (closes.length - 1),
            strike);
  }

  /**
   * A European option with a barrier that is checked at every close, today's included. No rebate.
   */
  static Payoff barrier(OptionType type, double strike, Barrier kind, double level) {
    Checks.positive("The barrier", level);
    Payoff european = european(type, strike);
    boolean up = kind == Barrier.UP_AND_OUT || kind == Barrier.UP_AND_IN;
    boolean in = kind == Barrier.UP_AND_IN || kind == Barrier.DOWN_AND_IN;
    return closes -> {
      boolean touched = false;
      for (double close : closes) {
        touched |= up ? close >= level : close <= level;
      }
      return touched == in ? european.of(closes) : 0;
    };
  }
}
