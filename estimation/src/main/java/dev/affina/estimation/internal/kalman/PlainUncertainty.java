package dev.affina.estimation.internal.kalman;

import dev.affina.internal.Matrices;
import java.util.Arrays;

/**
 * {@link Uncertainty} for any number of states: the readable twin of {@link FourStateUncertainty}.
 */
final class PlainUncertainty implements Uncertainty {

  private final int size;
  private double[][] p;

  PlainUncertainty(int size) {
    this.size = size;
    p = new double[size][size];
  }

  @Override
  public void reset(double variance) {
    p = Matrices.plus(new double[size][size], variance, Matrices.identity(size));
  }

  @Override
  public double observe(double[] values, int row, double error, double[] tape, int at) {
    double[] z = Arrays.copyOfRange(values, row, row + size);
    double[] m = Matrices.times(p, z);
    double f = Matrices.dot(z, m) + error;
    Matrices.addOuter(p, -1 / f, m, m);
    System.arraycopy(m, 0, tape, at, size);
    return f;
  }

  @Override
  public void advance(double[] values, double[] noise) {
    double[][] next = Matrices.plus(Matrices.sandwich(rows(values), p), 1, rows(noise));
    p = Matrices.plus(next, 0.5, Matrices.plus(Matrices.transpose(next), -1, next));
  }

  @Override
  public void copyTo(double[] target, int at) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(p[i], 0, target, at + i * size, size);
    }
  }

  private double[][] rows(double[] flat) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * size, (i + 1) * size));
    return rows;
  }
}
