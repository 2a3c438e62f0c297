package dev.affina.recursion;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** {@code intercept + Σ autoregressive[i] y₋ᵢ + premium(h)}. */
public final class Mean {

  private final double intercept;
  private final double[] autoregressive;
  private final Optional<DoubleUnaryOperator> premium;

  private Mean(double intercept, double[] autoregressive, Optional<DoubleUnaryOperator> premium) {
    this.intercept = intercept;
    this.autoregressive = autoregressive;
    this.premium = premium;
  }

  public static Mean constant(double value) {
    return new Mean(value, new double[0], Optional.empty());
  }

  /** Adds any smooth function of the variance. */
  public Mean withPremium(DoubleUnaryOperator ofVariance) {
    return new Mean(intercept, autoregressive, Optional.of(ofVariance));
  }

  public Mean withoutPremium() {
    return new Mean(intercept, autoregressive, Optional.empty());
  }

  /** Adds weights on the last returns, the latest first. */
  public Mean withLags(double... weights) {
    return new Mean(intercept, weights.clone(), premium);
  }

  public double intercept() {
    return intercept;
  }

  public double[] autoregressive() {
    return autoregressive.clone();
  }

  public boolean hasPremium() {
    return premium.isPresent();
  }

  /** The premium at a variance, or zero. */
  public double premium(double variance) {
    return premium.isPresent() ? premium.get().applyAsDouble(variance) : 0;
  }
}
