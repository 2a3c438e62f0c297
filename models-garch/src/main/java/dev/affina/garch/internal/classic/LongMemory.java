package dev.affina.garch.internal.classic;

import dev.affina.model.Constraint;
import dev.affina.recursion.Orders;
import java.util.Arrays;

/** Power series in the lag operator {@code L}, cut after {@link #LAGS} terms. */
final class LongMemory {

  /** The usual cut: four years of trading days. */
  static final int LAGS = 1000;

  private LongMemory() {}

  /**
   * The coefficients of {@code (1 − L)^d (1 − Σ numeratorᵢ Lⁱ) / (1 − Σ denominatorⱼ Lʲ)}, from
   * {@code L⁰}.
   */
  static double[] series(double d, double[] numerator, double[] denominator) {
    double[] fractional = new double[LAGS + 1];
    double[] series = new double[LAGS + 1];
    for (int k = 0; k <= LAGS; k++) {
      fractional[k] = k == 0 ? 1 : fractional[k - 1] * (k - 1 - d) / k;
      series[k] = fractional[k];
      for (int i = 1; i <= Math.min(k, numerator.length); i++) {
        series[k] -= numerator[i - 1] * fractional[k - i];
      }
      for (int j = 1; j <= Math.min(k, denominator.length); j++) {
        series[k] += denominator[j - 1] * series[k - j];
      }
    }
    return series;
  }

  /**
   * Keeps the denominator from a unit root, where the intercept and the weights lose their meaning.
   */
  static Constraint invertible(Orders orders) {
    return new Constraint(
        "invertibility",
        "the sum of the betas < 1",
        p -> 1 - 1e-4 - Arrays.stream(Lags.betas(p, orders)).sum());
  }
}
