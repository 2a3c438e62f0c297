package dev.affina.internal;

import java.util.Arrays;

/**
 * Logarithms and exponentials of whole arrays, several times faster than {@link Math}, their plain
 * twin. They give up the last two bits of a logarithm or an exponent. Each takes one loop for its
 * tables and one for its series, since the JIT vectorises only the second kind.
 */
public final class Logarithms {

  private static final int BLOCK = 64;

  /** The tables split each doubling into cells, within which a short series is exact. */
  private static final int CELL_BITS = 8;

  private static final int CELLS = 1 << CELL_BITS;
  private static final int BIAS = 1023;
  private static final long FRACTION = (1L << 52) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final double LN2 = Math.log(2);

  /** Adding this leaves the nearest whole number in a double's lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** For each sign and exponent of a double, the logarithm of that power of two, or NaN. */
  private static final double[] LOG_EXPONENTS = new double[1 << 12];

  private static final double[] INVERSE_CENTRES = new double[CELLS];
  private static final double[] LOG_CENTRES = new double[CELLS];
  private static final double[] POWERS_OF_TWO = new double[CELLS];

  static {
    Arrays.fill(LOG_EXPONENTS, Double.NaN);
    for (int exponent = Double.MIN_EXPONENT; exponent <= Double.MAX_EXPONENT; exponent++) {
      LOG_EXPONENTS[exponent + BIAS] = exponent * LN2;
    }
    for (int cell = 0; cell < CELLS; cell++) {
      INVERSE_CENTRES[cell] = CELLS / (CELLS + cell + 0.5);
      LOG_CENTRES[cell] = -Math.log(INVERSE_CENTRES[cell]);
      POWERS_OF_TWO[cell] = Math.pow(2, cell / (double) CELLS);
    }
  }

  private Logarithms() {}

  /**
   * The sum of the logarithms of the first {@code count} values, which should be of similar size.
   * It takes one logarithm for each block of them.
   */
  public static double sum(double[] values, int count) {
    double scale = 1 / values[0];
    double sum = 0;
    for (int from = 0; from < count; from += BLOCK) {
      sum += ofProduct(values, scale, from, Math.min(count, from + BLOCK));
    }
    return sum - count * Math.log(scale);
  }

  /** {@code target = factor · ln(values)}, with an array to work in. See {@link #log(double)}. */
  public static void log(double factor, double[] values, double[] target, double[] work) {
    for (int t = 0; t < values.length; t++) {
      long bits = Double.doubleToRawLongBits(values[t]);
      work[t] = overCentre(bits);
      target[t] = logOfCentre(bits);
    }
    for (int t = 0; t < values.length; t++) {
      target[t] = factor * (target[t] + logNearOne(work[t]));
    }
  }

  /** The logarithm; NaN unless the value is positive, finite and not subnormal. */
  public static double log(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return logOfCentre(bits) + logNearOne(overCentre(bits));
  }

  /**
   * {@code target = exp(factor · values)}, with zero for what would be subnormal. The arrays must
   * differ.
   */
  public static void exp(double factor, double[] values, double[] target) {
    double toCells = factor * (CELLS / LN2);
    for (int t = 0; t < values.length; t++) {
      double cells = toCells * values[t];
      double r = (cells - ((cells + ROUNDER) - ROUNDER)) * (LN2 / CELLS);
      target[t] = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24))));
    }
    for (int t = 0; t < values.length; t++) {
      long cells =
          Double.doubleToRawLongBits(toCells * values[t] + ROUNDER)
              - Double.doubleToRawLongBits(ROUNDER);
      long exponent = (cells >> CELL_BITS) + BIAS;
      exponent = exponent < 0 ? 0 : exponent > 2 * BIAS ? 2 * BIAS + 1 : exponent;
      target[t] =
          target[t]
              * POWERS_OF_TWO[(int) cells & (CELLS - 1)]
              * Double.longBitsToDouble(exponent << 52);
    }
  }

  private static double overCentre(long bits) {
    return Double.longBitsToDouble((bits & FRACTION) | ONE) * INVERSE_CENTRES[cell(bits)];
  }

  private static double logOfCentre(long bits) {
    return LOG_EXPONENTS[(int) (bits >>> 52) & (LOG_EXPONENTS.length - 1)]
        + LOG_CENTRES[cell(bits)];
  }

  private static int cell(long bits) {
    return (int) (bits >> (52 - CELL_BITS)) & (CELLS - 1);
  }

  private static double logNearOne(double value) {
    double r = value - 1;
    return r * (1 + r * (-0.5 + r * (1.0 / 3 + r * (-0.25 + r * 0.2))));
  }

  /** A product that nears the end of a double's range is split. */
  private static double ofProduct(double[] values, double scale, int from, int to) {
    double even = 1;
    double odd = (to - from) % 2 == 0 ? 1 : values[to - 1] * scale;
    for (int t = from; t < to - 1; t += 2) {
      even *= values[t] * scale;
      odd *= values[t + 1] * scale;
    }
    double product = even * odd;
    if ((product > 1e-200 && product < 1e200) || to - from == 1) {
      return Math.log(product);
    }
    int middle = (from + to) / 2;
    return ofProduct(values, scale, from, middle) + ofProduct(values, scale, middle, to);
  }
}
