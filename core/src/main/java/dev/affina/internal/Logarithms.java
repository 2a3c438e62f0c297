package dev.affina.internal;

/**
 * Logarithms and exponentials of whole arrays, several times faster than {@link Math}, their plain
 * twin. They give up the last two bits of a logarithm or an exponent.
 */
public final class Logarithms {

  private static final int BLOCK = 64;

  /** The tables split each doubling into this many cells, within which a short series is exact. */
  private static final int CELLS = 256;

  private static final int CELL_SHIFT = 44;
  private static final long FRACTION = (1L << 52) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final double LN2 = Math.log(2);

  /** Adding this leaves the nearest whole number in a double's lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] INVERSE_CENTRES = new double[CELLS];
  private static final double[] LOG_CENTRES = new double[CELLS];
  private static final double[] POWERS_OF_TWO = new double[CELLS];

  static {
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

  /** {@code target = factor · ln(values)}. */
  public static void log(double factor, double[] values, double[] target) {
    for (int t = 0; t < values.length; t++) {
      target[t] = factor * log(values[t]);
    }
  }

  /** {@code target = exp(factor · values)}. */
  public static void exp(double factor, double[] values, double[] target) {
    for (int t = 0; t < values.length; t++) {
      target[t] = exp(factor * values[t]);
    }
  }

  /** One such logarithm, for a caller's own loop. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int exponent = (int) (bits >> 52) - 1023;
    if (exponent < Double.MIN_EXPONENT || exponent > Double.MAX_EXPONENT) {
      return Math.log(x);
    }
    int cell = (int) (bits >> CELL_SHIFT) & (CELLS - 1);
    double r = Double.longBitsToDouble((bits & FRACTION) | ONE) * INVERSE_CENTRES[cell] - 1;
    double square = r * r;
    return (exponent * LN2 + LOG_CENTRES[cell])
        + (r + square * ((r * (1.0 / 3) - 0.5) + square * (r * 0.2 - 0.25)));
  }

  private static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return Math.exp(x);
    }
    double rounded = x * (CELLS / LN2) + ROUNDER;
    int cells = (int) Double.doubleToRawLongBits(rounded);
    double r = x - (rounded - ROUNDER) * (LN2 / CELLS);
    double power =
        Double.longBitsToDouble(
            Double.doubleToRawLongBits(POWERS_OF_TWO[cells & (CELLS - 1)])
                + ((long) (cells & -CELLS) << CELL_SHIFT));
    double square = r * r;
    return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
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
