package dev.affina.estimation.internal.kalman;

/**
 * Operations on runs of at least four numbers. A loop this short costs more than its body, so four
 * are written out.
 */
final class Small {

  private Small() {}

  static double dot(int size, double[] x, int i, double[] y, int j) {
    double sum = (x[i] * y[j] + x[i + 1] * y[j + 1]) + (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]);
    for (int k = 4; k < size; k++) {
      sum += x[i + k] * y[j + k];
    }
    return sum;
  }

  /** {@code target += factor × x}. */
  static void add(int size, double[] target, int i, double factor, double[] x, int j) {
    target[i] += factor * x[j];
    target[i + 1] += factor * x[j + 1];
    target[i + 2] += factor * x[j + 2];
    target[i + 3] += factor * x[j + 3];
    for (int k = 4; k < size; k++) {
      target[i + k] += factor * x[j + k];
    }
  }
}
