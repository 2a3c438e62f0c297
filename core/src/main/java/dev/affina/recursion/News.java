package dev.affina.recursion;

import dev.affina.internal.Matrices;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One function of a step's residual and variance, with its weight at each later step. */
public final class News {

  private final DoubleBinaryOperator function;
  private final boolean usesVariance;
  private final double[] weights;
  private final double meanConstant;
  private final double meanSlope;

  private News(
      DoubleBinaryOperator function,
      boolean usesVariance,
      double[] weights,
      double meanConstant,
      double meanSlope) {
    this.function = function;
    this.usesVariance = usesVariance;
    this.weights = weights;
    this.meanConstant = meanConstant;
    this.meanSlope = meanSlope;
  }

  /**
   * News that depends on the residual alone, which is the faster kind. Its first weight is for lag
   * 1.
   */
  public static News ofResidual(DoubleUnaryOperator function, double... weights) {
    return new News(
        (residual, variance) -> function.applyAsDouble(residual), false, weights.clone(), 0, 0);
  }

  /** News that depends on the residual and on its variance. */
  public static News of(DoubleBinaryOperator function, double... weights) {
    return new News(function, true, weights.clone(), 0, 0);
  }

  /** Declares the news's conditional mean, {@code constant + slope·x}, if that is not zero. */
  public News withMean(double constant, double slope) {
    return new News(function, usesVariance, weights, constant, slope);
  }

  public double value(double residual, double variance) {
    return function.applyAsDouble(residual, variance);
  }

  public boolean usesVariance() {
    return usesVariance;
  }

  public double[] weights() {
    return weights.clone();
  }

  public int lags() {
    return weights.length;
  }

  /** The conditional mean when the recursion's variable is {@code x}. */
  public double mean(double x) {
    return meanConstant + meanSlope * x;
  }

  double drift() {
    return meanConstant * Matrices.sum(weights);
  }

  double persistence() {
    double total = Matrices.sum(weights);
    return total == 0 ? 0 : meanSlope * total;
  }
}
