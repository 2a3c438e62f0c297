package dev.affina.pricing.internal.lanes;

import java.util.Arrays;

/**
 * Running complex products that remember how far they have turned around zero, so that one
 * logarithm of a product equals the sum of the logarithms of its factors.
 *
 * @param turns the factors' angles in whole turns, each to within 0.012. That is enough to choose
 *     the logarithm's branch for up to 40 factors
 * @param least the least real part of a factor. Unless it is positive, the expectation behind that
 *     factor does not exist
 */
@SuppressWarnings("ArrayRecordComponent")
public record WoundProduct(double[] re, double[] im, double[] turns, double[] least) {

  public static WoundProduct ones(int length) {
    WoundProduct product =
        new WoundProduct(
            new double[length], new double[length], new double[length], new double[length]);
    product.reset(length);
    return product;
  }

  void reset(int count) {
    Arrays.fill(re, 0, count, 1);
    Arrays.fill(im, 0, count, 0);
    Arrays.fill(turns, 0, count, 0);
    Arrays.fill(least, 0, count, 1);
  }
}
