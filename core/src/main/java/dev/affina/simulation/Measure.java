package dev.affina.simulation;

/** The probabilities under which paths are drawn. */
public enum Measure {
  /** Those of the fitted model. */
  PHYSICAL,
  /** Those that make the discounted price a martingale. */
  RISK_NEUTRAL
}
