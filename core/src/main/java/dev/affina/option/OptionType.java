package dev.affina.option;

/** The right to buy or to sell. */
public enum OptionType {
  CALL,
  PUT;

  /** What exercise pays when the underlying is at a price. */
  public double payoff(double price, double strike) {
    return Math.max(0, this == CALL ? price - strike : strike - price);
  }
}
