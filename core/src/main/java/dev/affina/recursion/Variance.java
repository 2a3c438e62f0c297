package dev.affina.recursion;

import dev.affina.internal.Matrices;
import java.util.List;

/**
 * A recursion that is linear in a transform {@code x} of the variance:
 *
 * <pre>x' = intercept + Σ weights·news + Σ memory[j] x₋ⱼ</pre>
 *
 * <p>{@code x} is a power of the volatility, or the logarithm of the variance.
 */
public final class Variance {

  private final double power;
  private final double intercept;
  private final double[] memory;
  private final List<News> news;

  private Variance(double power, double intercept, double[] memory, List<News> news) {
    this.power = power;
    this.intercept = intercept;
    this.memory = memory.clone();
    this.news = List.copyOf(news);
  }

  /** A recursion in the variance itself. */
  public static Variance of(double intercept, double[] memory, List<News> news) {
    return new Variance(2, intercept, memory, news);
  }

  /** A recursion in the volatility to a positive power. */
  public static Variance ofPower(double power, double intercept, double[] memory, List<News> news) {
    return new Variance(power, intercept, memory, news);
  }

  /** A recursion in the logarithm of the variance. */
  public static Variance ofLogarithm(double intercept, double[] memory, List<News> news) {
    return new Variance(0, intercept, memory, news);
  }

  /** The power of the volatility that {@code x} is, or 0 for the logarithm. */
  public double power() {
    return power;
  }

  public double intercept() {
    return intercept;
  }

  public double[] memory() {
    return memory.clone();
  }

  public List<News> news() {
    return news;
  }

  /** {@code x} at a variance. */
  public double transform(double variance) {
    return power == 2 ? variance : power == 0 ? Math.log(variance) : Math.pow(variance, power / 2);
  }

  /** The variance at {@code x}; not positive, or NaN, if there is none. */
  public double variance(double x) {
    return power == 2 ? x : power == 0 ? Math.exp(x) : x > 0 ? Math.pow(x, 2 / power) : Double.NaN;
  }

  /** The sum of the weights with which {@code x} expects its own past. */
  public double persistence() {
    double persistence = Matrices.sum(memory);
    for (News term : news) {
      persistence += term.persistence();
    }
    return persistence;
  }

  /** The long-run mean of {@code x}, which has meaning only if the persistence is below 1. */
  public double longRunMean() {
    double drift = intercept;
    for (News term : news) {
      drift += term.drift();
    }
    return drift / (1 - persistence());
  }
}
