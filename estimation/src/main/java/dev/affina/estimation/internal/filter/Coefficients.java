package dev.affina.estimation.internal.filter;

import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import java.util.Arrays;

/**
 * The numbers of an {@link AffineGarch} kernel as mutable arrays, or a derivative by each of them.
 * The matrices {@code a}, {@code b} and {@code c} have a row for each shock.
 */
final class Coefficients {

  final int states;
  final int shocks;
  final double[] w;
  final double[][] m;
  final double[][] a;
  final double[][] b;
  final double[][] c;
  final boolean[] inReturn;
  double lambda;

  /** The index of the state that is the rate, or -1. */
  int rate = -1;

  /** The first state. */
  final double[] start;

  /** All zeros. */
  Coefficients(int states, int shocks) {
    this.states = states;
    this.shocks = shocks;
    w = new double[states];
    m = new double[states][states];
    a = new double[shocks][states];
    b = new double[shocks][states];
    c = new double[shocks][states];
    inReturn = new boolean[shocks];
    start = new double[states];
  }

  /** A kernel's coefficients, with the first state left at zero. */
  static Coefficients of(AffineGarch kernel) {
    double[] w = kernel.w();
    Coefficients result = new Coefficients(w.length, kernel.shocks().size());
    System.arraycopy(w, 0, result.w, 0, w.length);
    System.arraycopy(kernel.m(), 0, result.m, 0, w.length);
    for (int j = 0; j < result.shocks; j++) {
      AffineGarch.Loading shock = kernel.shocks().get(j);
      result.a[j] = shock.a();
      result.b[j] = shock.b();
      result.c[j] = shock.c();
      result.inReturn[j] = shock.inReturn();
    }
    result.lambda = kernel.lambda();
    result.rate = kernel.rateState().orElse(-1);
    return result;
  }

  /**
   * Turns this gradient's part by the first state into parts by {@code w}, {@code M} and {@code a},
   * given that the first state is the long-run mean {@code s = w + Σa + Ms}.
   */
  void chainThroughLongRunMean(AffineGarch kernel, double[] firstState) {
    double[] byDrift = Matrices.fixedPoint(Matrices.transpose(kernel.varianceTransition()), start);
    Matrices.addTo(w, 1, byDrift);
    Matrices.addOuter(m, 1, byDrift, firstState);
    for (double[] row : a) {
      Matrices.addTo(row, 1, byDrift);
    }
  }

  /** Everything but the first state, in one fixed order. */
  double[] flatten() {
    double[] flat = Arrays.copyOf(w, states * (1 + states + 3 * shocks) + 1);
    int next = states;
    for (double[][] matrix : new double[][][] {m, a, b, c}) {
      for (double[] row : matrix) {
        System.arraycopy(row, 0, flat, next, states);
        next += states;
      }
    }
    flat[next] = lambda;
    return flat;
  }
}
