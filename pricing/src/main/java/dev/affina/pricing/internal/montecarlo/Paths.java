package dev.affina.pricing.internal.montecarlo;

import dev.affina.internal.Matrices;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A block of paths that move in step. Every quantity is an array across the paths, and every loop
 * is simple enough for the JIT to put on the vector unit. A kind of kernel supplies only its step.
 */
abstract class Paths {

  /** The probabilities to draw under. {@code SHARE} takes the underlying as the numeraire. */
  enum Drift {
    PHYSICAL,
    RISK_NEUTRAL,
    SHARE
  }

  final int width;

  /** The log return since the start. */
  final double[] logPrice;

  /** The last step's variance, and its return's shock in standard deviations. */
  final double[] variance;

  final double[] shock;

  /** The rates summed so far, if the model has its own; else zero. */
  final double[] rates;

  /** The least variance so far. */
  final double[] least;

  private final boolean antithetic;
  private double[] residuals = {};
  private UniformRandomProvider random = () -> 0;
  private ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(() -> 0);

  /** In antithetic blocks, path {@code i + width/2} mirrors path {@code i}. */
  Paths(int width, boolean antithetic) {
    this.width = width;
    this.antithetic = antithetic;
    logPrice = new double[width];
    variance = new double[width];
    shock = new double[width];
    rates = new double[width];
    least = new double[width];
  }

  /** Puts every path back at the start, to be drawn from the given stream. */
  void restart(UniformRandomProvider random) {
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    Arrays.fill(logPrice, 0);
    Arrays.fill(rates, 0);
    Arrays.fill(least, 0);
  }

  abstract void step();

  /** Has a GARCH model draw its returns' shocks from these, if there are any. */
  final void resampleFrom(double[] standardised) {
    residuals = standardised;
  }

  final boolean resamples() {
    return residuals.length > 0;
  }

  final double drawResidual() {
    return residuals[random.nextInt(residuals.length)];
  }

  final void drawNormals(double[] target) {
    int drawn = antithetic ? width / 2 : width;
    for (int i = 0; i < drawn; i++) {
      target[i] = normal.sample();
    }
    for (int i = drawn; i < width; i++) {
      target[i] = -target[i - drawn];
    }
  }

  /** {@code target += factor × values}. */
  static void add(double[] target, double factor, double[] values) {
    if (factor != 0) {
      Matrices.addTo(target, factor, values);
    }
  }
}
