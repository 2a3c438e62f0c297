package dev.affina.recursion;

/** What a recursion takes for the time before the first return. */
public enum Startup {
  /**
   * The mean squared residual at the trial parameters, and the sample mean of each kind of news.
   */
  SAMPLE,
  /** The same over the first 75 returns, with weights that fall by 6% a step. */
  BACKCAST,
  /** The model's own long-run means. */
  LONG_RUN
}
