package dev.affina.internal;

import java.util.Arrays;

/**
 * One step of a linear drift with a constant covariance: {@code X' = matrix·X + shift + noise}.
 *
 * @param noise the covariance of that noise
 */
@SuppressWarnings("ArrayRecordComponent")
public record Transition(double[][] matrix, double[] shift, double[][] noise) {

  private static final int HALVINGS = 8;
  private static final int TERMS = 8;

  /** Euler's step. A row of the drift holds its slopes, then its constant. */
  public static Transition euler(double[][] drift, double[][] covariance, double years) {
    return series(drift, covariance, years, 1);
  }

  /** The exact step, by a series for a small part of it and repeated doubling. */
  public static Transition exact(double[][] drift, double[][] covariance, double years) {
    Transition step = series(drift, covariance, Math.scalb(years, -HALVINGS), TERMS);
    for (int i = 0; i < HALVINGS; i++) {
      step =
          new Transition(
              Matrices.dots(step.matrix, Matrices.transpose(step.matrix)),
              Matrices.plus(step.shift, 1, Matrices.times(step.matrix, step.shift)),
              Matrices.plus(step.noise, 1, Matrices.sandwich(step.matrix, step.noise)));
    }
    return step;
  }

  private static Transition series(double[][] drift, double[][] covariance, double h, int terms) {
    int size = drift.length;
    double[][] slopes = new double[size][];
    Arrays.setAll(slopes, i -> Arrays.copyOf(drift[i], size));
    double[][] matrix = Matrices.identity(size);
    double[] shift = new double[size];
    double[][] noise = new double[size][size];
    double[][] power = slopes;
    double[] push = Matrices.column(drift, size);
    double[][] spread = covariance;
    double weight = 1;
    for (int k = 1; k <= terms; k++) {
      weight *= h / k;
      matrix = Matrices.plus(matrix, weight, power);
      Matrices.addTo(shift, weight, push);
      noise = Matrices.plus(noise, weight, spread);
      power = Matrices.dots(power, Matrices.transpose(slopes));
      push = Matrices.times(slopes, push);
      spread = Matrices.plus(Matrices.dots(slopes, spread), 1, Matrices.dots(spread, slopes));
    }
    return new Transition(matrix, shift, noise);
  }
}
