package dev.affina.estimation.internal.kalman;

import java.util.Arrays;

/**
 * The Kalman filter, one observation at a time, which inverts nothing and so tolerates an error
 * variance of zero. It keeps a tape of its work for the smoother and the gradient. Not thread-safe.
 */
final class KalmanPass {

  /** An innovation's variance below this is all rounding. */
  private static final double LEAST_VARIANCE = 1e-15;

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  final Measurements data;
  final int size;

  /**
   * For each quote: {@code m = Pz}, the inverse of the innovation's variance, and the innovation.
   */
  final double[] updates;

  /** For each date, after its updates and before any projection: the mean, then {@code P}. */
  final double[] filtered;

  /** Each date's log-likelihood. */
  final double[] terms;

  private final Uncertainty uncertainty;
  private final double[] mean;
  private final double[] before;
  private final double[] noise;

  KalmanPass(Measurements data, int size, Uncertainty uncertainty) {
    this.data = data;
    this.size = size;
    this.uncertainty = uncertainty;
    updates = new double[data.values.length * (size + 2)];
    filtered = new double[data.dates * size * (size + 1)];
    terms = new double[data.dates];
    mean = new double[size];
    before = new double[size];
    noise = new double[size * size];
  }

  static KalmanPass of(Measurements data, int size) {
    return new KalmanPass(
        data, size, size == 4 ? new FourStateUncertainty() : new PlainUncertainty(size));
  }

  /**
   * Returns the log-likelihood, or negative infinity, with NaN for the terms from the first date
   * that has none.
   */
  double run(StateSpace space) {
    System.arraycopy(space.values, space.prior, mean, 0, size);
    uncertainty.reset(data.panel.priorVariance());
    double sum = 0;
    double lost = 0;
    for (int t = 0; t < data.dates; t++) {
      terms[t] = update(space, t);
      if (!Double.isFinite(terms[t])) {
        Arrays.fill(terms, t, terms.length, Double.NaN);
        return Double.NEGATIVE_INFINITY;
      }
      double next = sum + terms[t];
      lost += terms[t] - (next - sum);
      sum = next;
      System.arraycopy(mean, 0, filtered, t * size * (size + 1), size);
      uncertainty.copyTo(filtered, t * size * (size + 1) + size);
      predict(space);
    }
    return sum + lost;
  }

  /** The filtered mean of a date, before any projection. */
  double[] mean(int date) {
    return Arrays.copyOfRange(filtered, date * size * (size + 1), date * size * (size + 1) + size);
  }

  private double update(StateSpace space, int date) {
    double[] values = space.values;
    double product = 1;
    double sum = 0;
    for (int i = 0, k = date * data.series; i < data.series; i++, k++) {
      if (data.rows[k] < 0) {
        continue;
      }
      int row = space.loadings + data.rows[k] * (size + 1);
      int at = k * (size + 2);
      double variance = uncertainty.observe(values, row, values[space.errors + i], updates, at);
      if (!(variance > LEAST_VARIANCE)) {
        return Double.NaN;
      }
      double innovation =
          data.values[k] - values[row + size] - Small.dot(size, values, row, mean, 0);
      double weight = innovation * (1 / variance);
      Small.add(size, mean, 0, weight, updates, at);
      updates[at + size] = 1 / variance;
      updates[at + size + 1] = innovation;
      sum += LOG_TWO_PI + innovation * weight;
      product *= variance;
      if (product < 1e-200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -(sum + Math.log(product)) / 2;
  }

  private void predict(StateSpace space) {
    double[] values = space.values;
    space.project(mean);
    System.arraycopy(values, space.noise, noise, 0, noise.length);
    for (int j = 0; j < space.scaling.length; j++) {
      for (int i = 0; i < size; i++) {
        Small.add(
            size,
            noise,
            i * size,
            mean[space.scaling[j]],
            values,
            space.noise + (j + 1) * noise.length + i * size);
      }
    }
    uncertainty.advance(values, noise);
    System.arraycopy(mean, 0, before, 0, size);
    for (int i = 0; i < size; i++) {
      mean[i] = values[space.shift + i] + Small.dot(size, values, i * size, before, 0);
    }
  }
}
