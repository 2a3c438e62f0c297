package dev.affina.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Seeded series for the tests. */
final class Series {
  private Series() {}

  /** AR(1) with GJR errors, from arithmetic that gives the same doubles in any language. */
  static double[] portable(long seed) {
    double[] series = new double[500];
    long state = seed;
    double h = 1;
    for (int t = 0; t < series.length; t++) {
      double z = -6;
      for (int k = 0; k < 12; k++) {
        state = state * 48_271 % Integer.MAX_VALUE;
        z += (double) state / Integer.MAX_VALUE;
      }
      double e = Math.sqrt(h) * z;
      series[t] = (t == 0 ? 0 : 0.3 * series[t - 1]) + e;
      h = 0.1 + (e < 0 ? 0.2 : 0.05) * e * e + 0.75 * h;
    }
    return series;
  }

  static double[] normal(Random random, int size) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  /** {@code y' = root y + e}, with GARCH errors that cluster strongly. */
  static double[] autoregression(Random random, int size, double root) {
    double[] levels = new double[size];
    double h = 1;
    for (int t = 1; t < size; t++) {
      double e = Math.sqrt(h) * random.nextGaussian();
      levels[t] = root * levels[t - 1] + e;
      h = 0.05 + 0.3 * e * e + 0.65 * h;
    }
    return levels;
  }

  static double[] summed(double[] series) {
    double[] sums = series.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    return sums;
  }

  static double rejections(int trials, DoubleSupplier pValue) {
    return (double) DoubleStream.generate(pValue).limit(trials).filter(p -> p < 0.05).count()
        / trials;
  }

  /** Asserts that a 5% test rejects as often as that, within three standard errors. */
  static void assertHoldsSize(int trials, DoubleSupplier pValue) {
    assertThat(rejections(trials, pValue))
        .isCloseTo(0.05, within(3 * Math.sqrt(0.05 * 0.95 / trials)));
  }

  static void assertMatches(Statistic found, double value, double pValue) {
    assertThat(found.value()).isCloseTo(value, withinPercentage(1e-7));
    assertThat(found.pValue()).isCloseTo(pValue, withinPercentage(1e-6));
  }
}
