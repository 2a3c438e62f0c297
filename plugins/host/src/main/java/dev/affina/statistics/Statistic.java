package dev.affina.statistics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The outcome of a test.
 *
 * @param pValue the probability, under the null hypothesis, of a value at least as extreme
 */
public record Statistic(double value, double pValue) {
  static Statistic chiSquared(double value, int freedom) {
    // Rounding can leave a likelihood ratio just below zero.
    double positive = Math.max(0, value);
    return new Statistic(positive, RegularizedGamma.Q.value(freedom / 2.0, positive / 2));
  }

  /** Two-sided. */
  static Statistic normal(double value) {
    return new Statistic(value, Erfc.value(Math.abs(value) / Math.sqrt(2)));
  }

  /** Two-sided. */
  static Statistic student(double value, int freedom) {
    return new Statistic(
        value, RegularizedBeta.value(freedom / (freedom + value * value), freedom / 2.0, 0.5));
  }
}
