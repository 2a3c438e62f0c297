package dev.affina.pricing.internal.lanes;

import java.util.Arrays;

/**
 * Running complex products that count their turns around zero, so that one logarithm of a product
 * equals the sum of the logarithms of its factors.
 *
 * @param turns signed crossings of the negative real axis; NaN once a factor has had a real part
 *     that is not positive, where the expectation behind it does not exist
 */
@SuppressWarnings("ArrayRecordComponent")
public record WoundProduct(double[] re, double[] im, double[] turns) {

  public static WoundProduct ones(int length) {
    double[] re = new double[length];
    Arrays.fill(re, 1);
    return new WoundProduct(re, new double[length], new double[length]);
  }
}
