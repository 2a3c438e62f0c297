package dev.affina.estimation.internal.filter;

import java.util.Arrays;

/** Up to three numbers, padded with zeros, in a form that the JIT keeps in registers. */
record Triple(double x, double y, double z) {

  static Triple of(double[] values) {
    double[] padded = Arrays.copyOf(values, 3);
    return new Triple(padded[0], padded[1], padded[2]);
  }

  static Triple row(double[][] matrix, int index) {
    return of(index < matrix.length ? matrix[index] : new double[0]);
  }

  double dot(double first, double second, double third) {
    return x * first + y * second + z * third;
  }

  /** Writes as many of the numbers as the target holds. */
  void writeTo(double[] target) {
    System.arraycopy(new double[] {x, y, z}, 0, target, 0, target.length);
  }

  /** A running sum of triples. */
  static final class Sum {

    private double x;
    private double y;
    private double z;

    void add(double factor, double first, double second, double third) {
      x += factor * first;
      y += factor * second;
      z += factor * third;
    }

    Triple total() {
      return new Triple(x, y, z);
    }

    void writeTo(double[] target) {
      total().writeTo(target);
    }

    void writeRow(double[][] matrix, int index) {
      writeTo(index < matrix.length ? matrix[index] : new double[0]);
    }
  }
}
