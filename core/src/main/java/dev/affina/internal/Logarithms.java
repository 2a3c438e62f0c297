package dev.affina.internal;

/** Sums of logarithms, at the price of one logarithm for every sixteen values. */
public final class Logarithms {

  private static final int BLOCK = 16;

  private Logarithms() {}

  /** The sum over the first {@code count} values, which should be of similar size. */
  public static double sum(double[] values, int count) {
    double scale = 1 / values[0];
    double sum = 0;
    for (int from = 0; from < count; from += BLOCK) {
      sum += ofProduct(values, scale, from, Math.min(count, from + BLOCK));
    }
    return sum - count * Math.log(scale);
  }

  /** A product that leaves the range of a double is split. */
  private static double ofProduct(double[] values, double scale, int from, int to) {
    double product = 1;
    for (int t = from; t < to; t++) {
      product *= values[t] * scale;
    }
    if ((product > 1e-200 && product < 1e200) || to - from == 1) {
      return Math.log(product);
    }
    return ofProduct(values, scale, from, from + 1) + ofProduct(values, scale, from + 1, to);
  }
}
