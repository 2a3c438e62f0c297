package dev.affina.estimation.internal.recursion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Arrays with an entry for each return, handed out again and again. A pass over fresh memory would
 * spend more time waiting for it than computing.
 */
final class Scratch {

  private final int size;
  private final List<double[]> arrays = new ArrayList<>();
  private int used;

  Scratch(int size) {
    this.size = size;
  }

  /** An array with whatever its last user left in it. */
  double[] take() {
    if (used == arrays.size()) {
      arrays.add(new double[size]);
    }
    return arrays.get(used++);
  }

  double[] filled(double value) {
    double[] array = take();
    Arrays.fill(array, value);
    return array;
  }

  /** The product of two arrays, entry by entry. */
  double[] product(double[] x, double[] y) {
    double[] product = take();
    for (int t = 0; t < product.length; t++) {
      product[t] = x[t] * y[t];
    }
    return product;
  }

  int mark() {
    return used;
  }

  /** Takes back every array handed out since a mark. */
  void release(int mark) {
    used = mark;
  }
}
