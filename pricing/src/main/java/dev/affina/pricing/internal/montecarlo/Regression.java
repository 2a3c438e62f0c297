package dev.affina.pricing.internal.montecarlo;

import dev.affina.internal.Matrices;
import dev.affina.simulation.Sampled;
import java.util.Arrays;

/** The sums from which a mean is corrected by two controls whose own means are zero. */
final class Regression {

  /** How many sums one regression takes. */
  static final int SIZE = 9;

  private final double count;
  private final double[] means = new double[3];
  private final double[][] covariance = new double[3][3];

  Regression(double[] sums, int offset, long count) {
    this.count = (double) count;
    Arrays.setAll(means, i -> sums[offset + i] / this.count);
    int next = offset + 3;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = sums[next++] / this.count - means[i] * means[j];
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  /**
   * Adds the first {@code count} draws. Each is the mean of two paths if the block is antithetic.
   */
  static void add(
      double[] sums,
      int offset,
      double[] values,
      double[] first,
      double[] second,
      int count,
      boolean antithetic) {
    int mirror = antithetic ? values.length / 2 : 0;
    for (int p = 0; p < count; p++) {
      double y = (values[p] + values[p + mirror]) / 2;
      double u = (first[p] + first[p + mirror]) / 2;
      double v = (second[p] + second[p + mirror]) / 2;
      sums[offset] += y;
      sums[offset + 1] += u;
      sums[offset + 2] += v;
      sums[offset + 3] += y * y;
      sums[offset + 4] += u * y;
      sums[offset + 5] += u * u;
      sums[offset + 6] += v * y;
      sums[offset + 7] += v * u;
      sums[offset + 8] += v * v;
    }
  }

  /** The mean with the best multiples of the controls taken out. */
  Sampled controlled() {
    double[][] ofControls = {
      {covariance[1][1], covariance[1][2]}, {covariance[1][2], covariance[2][2]}
    };
    double determinant = ofControls[0][0] * ofControls[1][1] - ofControls[0][1] * ofControls[0][1];
    if (!(determinant > 1e-9 * ofControls[0][0] * ofControls[1][1])) {
      return less(ofControls[0][0] > 0 ? covariance[0][1] / ofControls[0][0] : 0, 0);
    }
    return less(
        (covariance[0][1] * ofControls[1][1] - covariance[0][2] * ofControls[0][1]) / determinant,
        (covariance[0][2] * ofControls[0][0] - covariance[0][1] * ofControls[0][1]) / determinant);
  }

  /** The mean with given multiples of the controls taken out. */
  Sampled less(double first, double second) {
    double[] weights = {1, -first, -second};
    double variance = Matrices.dot(weights, Matrices.times(covariance, weights));
    // Rounding leaves this much of a variance that cancels.
    return new Sampled(
        Matrices.dot(weights, means),
        Math.sqrt(Math.max(variance, 1e-15 * covariance[0][0]) / Math.max(1, count - 3)));
  }
}
