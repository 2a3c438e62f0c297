package dev.affina.estimation.internal.kalman;

import java.util.Arrays;

/**
 * The log-likelihood's derivative by every number of a {@link StateSpace}, from one backward pass
 * over the filter's tape. A name that ends in "Bar" is the derivative by that quantity.
 */
final class KalmanAdjoint {

  private final KalmanPass pass;
  private final StateSpace space;
  private final int size;
  private final double[] values;
  private final double[] valuesBar;

  /** The mean and {@code P}, which the pass winds back through each date's updates. */
  private final double[] mean;

  private final double[] p;
  private final double[] meanBar;
  private final double[] pBar;
  private final double[] mBar;
  private final double[] product;

  private KalmanAdjoint(KalmanPass pass, StateSpace space) {
    this.pass = pass;
    this.space = space;
    size = space.size;
    values = space.values;
    valuesBar = new double[values.length];
    mean = new double[size];
    meanBar = new double[size];
    mBar = new double[size];
    p = new double[size * size];
    pBar = new double[size * size];
    product = new double[size * size];
  }

  /** The pass must have just run on this state space. */
  static double[] gradient(KalmanPass pass, StateSpace space) {
    KalmanAdjoint adjoint = new KalmanAdjoint(pass, space);
    for (int t = pass.data.dates - 1; t >= 0; t--) {
      adjoint.undoPrediction(t);
      for (int i = pass.data.series - 1; i >= 0; i--) {
        if (pass.data.rows[t * pass.data.series + i] >= 0) {
          adjoint.undoUpdate(t * pass.data.series + i, i);
        }
      }
    }
    System.arraycopy(adjoint.meanBar, 0, adjoint.valuesBar, space.prior, space.size);
    return adjoint.valuesBar;
  }

  private void undoPrediction(int date) {
    int at = date * size * (size + 1);
    System.arraycopy(pass.filtered, at, mean, 0, size);
    System.arraycopy(pass.filtered, at + size, p, 0, p.length);
    space.project(mean);
    Arrays.fill(mBar, 0);
    Arrays.fill(product, 0);
    for (int i = 0; i < size; i++) {
      valuesBar[space.shift + i] += meanBar[i];
      Small.add(size, valuesBar, i * size, meanBar[i], mean, 0);
      Small.add(size, mBar, 0, meanBar[i], values, i * size);
      Small.add(size, valuesBar, space.noise + i * size, 1, pBar, i * size);
      for (int k = 0; k < size; k++) {
        Small.add(size, product, i * size, pBar[i * size + k], values, k * size);
      }
    }
    for (int j = 0; j < space.scaling.length; j++) {
      undoScaling(j, pass.filtered[at + space.scaling[j]] < values[space.least + j]);
    }
    Arrays.fill(pBar, 0);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        Small.add(size, valuesBar, i * size, 2 * product[i * size + k], p, k * size);
        Small.add(size, pBar, i * size, values[k * size + i], product, k * size);
      }
    }
    System.arraycopy(mBar, 0, meanBar, 0, size);
    System.arraycopy(pass.filtered, at, mean, 0, size);
  }

  private void undoScaling(int index, boolean projected) {
    int state = space.scaling[index];
    int at = space.noise + (index + 1) * p.length;
    for (int i = 0; i < size; i++) {
      Small.add(size, valuesBar, at + i * size, mean[state], pBar, i * size);
      mBar[state] += Small.dot(size, values, at + i * size, pBar, i * size);
    }
    if (projected) {
      valuesBar[space.least + index] += mBar[state];
      mBar[state] = 0;
    }
  }

  private void undoUpdate(int quote, int series) {
    double[] tape = pass.updates;
    int m = quote * (size + 2);
    int z = space.loadings + pass.data.rows[quote] * (size + 1);
    double inverse = tape[m + size];
    double weight = tape[m + size + 1] * inverse;
    for (int i = 0; i < size; i++) {
      product[i] = inverse * Small.dot(size, pBar, i * size, tape, m);
    }
    double along = inverse * Small.dot(size, meanBar, 0, tape, m);
    double innovationBar = along - weight;
    double varianceBar =
        inverse * (Small.dot(size, product, 0, tape, m) - 0.5) + weight * (weight / 2 - along);
    for (int i = 0; i < size; i++) {
      mBar[i] = weight * meanBar[i] - 2 * product[i] + varianceBar * values[z + i];
      Small.add(size, p, i * size, inverse * tape[m + i], tape, m);
    }
    Small.add(size, mean, 0, -weight, tape, m);
    Small.add(size, meanBar, 0, -innovationBar, values, z);
    for (int i = 0; i < size; i++) {
      valuesBar[z + i] +=
          varianceBar * tape[m + i]
              + Small.dot(size, p, i * size, mBar, 0)
              - innovationBar * mean[i];
      Small.add(size, pBar, i * size, mBar[i] / 2, values, z);
      Small.add(size, pBar, i * size, values[z + i] / 2, mBar, 0);
    }
    valuesBar[z + size] -= innovationBar;
    valuesBar[space.errors + series] += varianceBar;
  }
}
