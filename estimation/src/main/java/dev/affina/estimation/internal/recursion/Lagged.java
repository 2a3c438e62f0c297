package dev.affina.estimation.internal.recursion;

import java.util.Arrays;

/** A series that has one constant value before its start, with a weight for each of its lags. */
final class Lagged {

  final double[] weights;

  /** The values, after as many copies of the constant as there are lags. */
  final double[] padded;

  /** The weights, oldest lag first, so that sums run forward through memory. */
  private final double[] reversed;

  Lagged(double[] weights, int size) {
    this.weights = weights;
    padded = new double[weights.length + size];
    reversed = new double[weights.length];
    Arrays.setAll(reversed, i -> weights[weights.length - 1 - i]);
  }

  void setStart(double value) {
    Arrays.fill(padded, 0, weights.length, value);
  }

  void set(int t, double value) {
    padded[weights.length + t] = value;
  }

  double get(int t) {
    return padded[weights.length + t];
  }

  /** The weighted sum of the values before step {@code t}. */
  double before(int t) {
    return weights.length == 1
        ? weights[0] * padded[t]
        : dot(reversed, 0, padded, t, weights.length);
  }

  /** The derivative by the value at {@code t}, given those by each later sum, padded with zeros. */
  double pull(double[] bySums, int t) {
    return weights.length == 1
        ? weights[0] * bySums[t + 1]
        : dot(weights, 0, bySums, t + 1, weights.length);
  }

  /** The same for the constant before the start. */
  double pullOfStart(double[] bySums) {
    double pull = 0;
    double reach = 0;
    for (int t = weights.length - 1; t >= 0; t--) {
      reach += weights[t];
      pull += reach * bySums[t];
    }
    return pull;
  }

  /** The same for each weight, over the first {@code size} sums. */
  double[] pullOfWeights(double[] bySums, int size) {
    double[] pulls = new double[weights.length];
    Arrays.setAll(pulls, i -> dot(bySums, 0, padded, weights.length - 1 - i, size));
    return pulls;
  }

  /** Four running sums, so that long-memory models are not held up by each addition. */
  private static double dot(double[] x, int fromX, double[] y, int fromY, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += x[fromX + i] * y[fromY + i];
      second += x[fromX + i + 1] * y[fromY + i + 1];
      third += x[fromX + i + 2] * y[fromY + i + 2];
      fourth += x[fromX + i + 3] * y[fromY + i + 3];
    }
    for (; i < count; i++) {
      first += x[fromX + i] * y[fromY + i];
    }
    return (first + second) + (third + fourth);
  }
}
