package dev.affina.statistics;

import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A regression by orthogonalising its columns in order. One pass so gives the fit on every leading
 * set of columns, which is what a choice of lags needs.
 */
final class LeastSquares {
  private final int observations;

  /** The upper triangular factor, with the target as its last column. */
  private final double[][] factor;

  /** The residual sum of squares after each number of columns. */
  private final double[] residualSquares;

  LeastSquares(List<double[]> columns, double[] target) {
    int size = columns.size();
    observations = target.length;
    factor = new double[size][size + 1];
    residualSquares = new double[size + 1];
    List<double[]> left =
        Stream.concat(columns.stream(), Stream.of(target)).map(double[]::clone).toList();
    double[] residuals = left.get(size);
    residualSquares[0] = Matrices.dot(residuals, residuals);
    for (int i = 0; i < size; i++) {
      factor[i][i] = Matrices.norm(left.get(i));
      requireMoreThanRounding(factor[i][i], Matrices.norm(columns.get(i)));
      for (int j = i + 1; j <= size; j++) {
        factor[i][j] = Matrices.dot(left.get(i), left.get(j)) / factor[i][i];
        Matrices.addTo(left.get(j), -factor[i][j] / factor[i][i], left.get(i));
      }
      residualSquares[i + 1] = Matrices.dot(residuals, residuals);
    }
    requireMoreThanRounding(Matrices.norm(residuals), Matrices.norm(target));
  }

  double residualSquares(int columns) {
    return residualSquares[columns];
  }

  int freedom() {
    return observations - factor.length;
  }

  double residualVariance() {
    return residualSquares[factor.length] / freedom();
  }

  double[] coefficients() {
    double[] projections = Matrices.column(factor, factor.length);
    return IntStream.range(0, factor.length)
        .mapToDouble(i -> Matrices.dot(inverseRow(i), projections))
        .toArray();
  }

  double tValue(int column) {
    return coefficients()[column]
        / (Matrices.norm(inverseRow(column)) * Math.sqrt(residualVariance()));
  }

  private double[] inverseRow(int row) {
    double[] inverse = new double[factor.length];
    for (int j = row; j < factor.length; j++) {
      double sum = j == row ? 1 : 0;
      for (int k = row; k < j; k++) {
        sum -= inverse[k] * factor[k][j];
      }
      inverse[j] = sum / factor[j][j];
    }
    return inverse;
  }

  private static void requireMoreThanRounding(double left, double whole) {
    if (!(left > 1e-10 * whole)) {
      throw new NumericalException(
          "The series follows an exact pattern, so the test's regression is singular.");
    }
  }
}
