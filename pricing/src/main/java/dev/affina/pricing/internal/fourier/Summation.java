package dev.affina.pricing.internal.fourier;

import dev.affina.engine.ComplexArray;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;

/** A way to evaluate a grid's series at the strikes of a slice. */
interface Summation {

  /**
   * {@code Re Σ series[j] strike^(−i j spacing)} for each series and strike. Rows may be longer
   * than the strikes.
   */
  double[][] sum(ComplexArray[] series, int terms, double spacing, double[] strikes);

  /** A bound on what this adds to the error of one series, beyond rounding. */
  default double error(ComplexArray series, int terms) {
    return 0;
  }

  /** Term by term for each strike. The series come in threes. */
  static double[][] directly(ComplexArray[] series, int terms, double spacing, double[] strikes) {
    int count = Lanes.padded(strikes.length);
    double[] padded = Arrays.copyOf(strikes, count);
    Arrays.fill(padded, strikes.length, count, 1);
    ComplexArray rotations = ComplexArray.zeros(count);
    Lanes.BEST.rotations(padded, spacing, rotations, count);
    double[][] sums = new double[series.length][];
    for (int k = 0; k < series.length; k += 3) {
      double[][] three = {new double[count], new double[count], new double[count]};
      Lanes.BEST.sumSeries(Arrays.copyOfRange(series, k, k + 3), terms, rotations, three, count);
      System.arraycopy(three, 0, sums, k, 3);
    }
    return sums;
  }
}
