package dev.affina.recursion;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** A law with mean 0 and variance 1. */
public interface Innovation {

  double logDensity(double z);

  /** The sum of {@link #logDensity} over many values, for a law that knows a shortcut to it. */
  default double sumOfLogDensities(double[] z) {
    double even = z.length % 2 == 0 ? 0 : logDensity(z[z.length - 1]);
    double odd = 0;
    for (int t = 0; t < z.length - 1; t += 2) {
      even += logDensity(z[t]);
      odd += logDensity(z[t + 1]);
    }
    return even + odd;
  }

  /** A source of independent draws. */
  DoubleSupplier sampler(RandomGenerator random);

  /** The derivative of {@link #logDensity}; by a difference unless overridden. */
  default double slope(double z) {
    double step = 0x1p-18;
    return (logDensity(z + step) - logDensity(z - step)) / (2 * step);
  }

  /** Whether this is the normal law, the only one under which these models price options. */
  default boolean isNormal() {
    return false;
  }

  /** Where the density peaks. It must be smooth on each side. */
  default double mode() {
    return 0;
  }

  /**
   * {@code E[|z|^power]} over positive or over negative {@code z}; by quadrature unless overridden.
   */
  default double halfMoment(double power, boolean positive) {
    double sign = positive ? 1 : -1;
    DoubleUnaryOperator integrand = z -> Math.exp(power * Math.log(z) + logDensity(sign * z));
    double split = Math.max(0, sign * mode());
    // Double-exponential rules, which mind neither a power at zero nor a slow tail.
    double sum = 0;
    for (int node = -56; node <= 56; node++) {
      double t = node / 12.0;
      double distance = Math.exp(Math.PI / 2 * Math.sinh(t));
      double weight = distance * Math.PI / 2 * Math.cosh(t) / 12;
      sum += weight * integrand.applyAsDouble(split + distance);
      if (split > 0) {
        sum +=
            weight
                * split
                / Math.pow(1 + distance, 2)
                * integrand.applyAsDouble(split * distance / (1 + distance));
      }
    }
    return sum;
  }
}
