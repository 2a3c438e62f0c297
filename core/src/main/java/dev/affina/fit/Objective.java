package dev.affina.fit;

/** What a calibration minimises the squares of. */
public enum Objective {
  /** The error in implied volatility. */
  IV,
  /** That error over the market's implied volatility. */
  RELATIVE_IV,
  /** The error in price. */
  PRICE,
  /** The error in price over the market's vega. */
  VEGA
}
