package dev.affina.recursion;

import dev.affina.internal.Matrices;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One function of a step's residual and variance, with its weight at each later step. */
public final class News {

  private final DoubleBinaryOperator function;
  private final boolean usesVariance;
  private final double[] weights;
  private final Optional<Power> power;
  private final double meanConstant;
  private final double meanSlope;

  /**
   * {@code |e|^exponent} times one factor for a positive residual and another for a negative one.
   */
  public record Power(double exponent, double onRises, double onFalls) {

    /** Neither form branches on the sign, which would be mispredicted half the time. */
    private DoubleBinaryOperator function() {
      double even = (onRises + onFalls) / 2;
      double odd = (onRises - onFalls) / 2;
      return exponent == 2
          ? (e, variance) -> e * (even * e + odd * Math.abs(e))
          : (e, variance) -> Math.pow(Math.abs(e), exponent) * (even + odd * Math.signum(e));
    }
  }

  private News(
      DoubleBinaryOperator function,
      boolean usesVariance,
      double[] weights,
      Optional<Power> power,
      double meanConstant,
      double meanSlope) {
    this.function = function;
    this.usesVariance = usesVariance;
    this.weights = weights;
    this.power = power;
    this.meanConstant = meanConstant;
    this.meanSlope = meanSlope;
  }

  /** News that depends on the residual alone. Its first weight is for lag 1. */
  public static News ofResidual(DoubleUnaryOperator function, double... weights) {
    return new News(
        (residual, variance) -> function.applyAsDouble(residual),
        false,
        weights.clone(),
        Optional.empty(),
        0,
        0);
  }

  /** News that is a positive power of the residual's size, which is the fastest kind. */
  public static News ofPower(Power power, double... weights) {
    return new News(power.function(), false, weights.clone(), Optional.of(power), 0, 0);
  }

  /** News that depends on the residual and on its variance. */
  public static News of(DoubleBinaryOperator function, double... weights) {
    return new News(function, true, weights.clone(), Optional.empty(), 0, 0);
  }

  /** Declares the news's conditional mean, {@code constant + slope·x}, if that is not zero. */
  public News withMean(double constant, double slope) {
    return new News(function, usesVariance, weights, power, constant, slope);
  }

  public double value(double residual, double variance) {
    return function.applyAsDouble(residual, variance);
  }

  public boolean usesVariance() {
    return usesVariance;
  }

  /** The news's form, if it was declared by {@link #ofPower}. */
  public Optional<Power> power() {
    return power;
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
