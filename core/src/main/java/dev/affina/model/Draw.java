package dev.affina.model;

/**
 * The source of variety in starting values. The estimator seeds it, and its first draw lies in the
 * middle of every range.
 */
@FunctionalInterface
public interface Draw {

  /** The next number between 0 and 1. */
  double next();

  default double between(double lower, double upper) {
    return lower + next() * (upper - lower);
  }

  /** A value whose logarithm is uniform, for a positive quantity of uncertain size. */
  default double logBetween(double lower, double upper) {
    return lower * Math.pow(upper / lower, next());
  }
}
