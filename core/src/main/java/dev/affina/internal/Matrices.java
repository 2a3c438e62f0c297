package dev.affina.internal;

import dev.affina.error.NumericalException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Small dense linear algebra on plain arrays; the decompositions are EJML's. */
public final class Matrices {

  private Matrices() {}

  /** The eigenvalues of a symmetric matrix, and their unit vectors as rows. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Spectrum(double[] values, double[][] vectors) {}

  public static double dot(double[] x, double[] y) {
    return dot(x, 0, y, 0, x.length);
  }

  /** Over parts of two arrays, in four running sums so that no addition waits for the last. */
  public static double dot(double[] x, int fromX, double[] y, int fromY, int count) {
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

  public static double sum(double[] x) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      first += x[i];
      second += x[i + 1];
      third += x[i + 2];
      fourth += x[i + 3];
    }
    for (; i < x.length; i++) {
      first += x[i];
    }
    return (first + second) + (third + fourth);
  }

  public static double[] concatenate(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] all = new double[length];
    int next = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, all, next, part.length);
      next += part.length;
    }
    return all;
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Adds {@code factor * x} to {@code target}. */
  public static void addTo(double[] target, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      target[i] += factor * x[i];
    }
  }

  /** Adds the product of {@code x} and {@code y}, entry by entry, to {@code target}. */
  public static void addProducts(double[] target, double[] x, double[] y) {
    for (int i = 0; i < target.length; i++) {
      target[i] += x[i] * y[i];
    }
  }

  /** Returns {@code x + factor * y}. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = x.clone();
    addTo(sum, factor, y);
    return sum;
  }

  /** Returns {@code left + factor * right}. */
  public static double[][] plus(double[][] left, double factor, double[][] right) {
    double[][] sum = new double[left.length][];
    Arrays.setAll(sum, i -> plus(left[i], factor, right[i]));
    return sum;
  }

  public static double[] scaled(double factor, double[] x) {
    return plus(new double[x.length], factor, x);
  }

  /** Adds {@code factor * x * y'} to {@code target}. */
  public static void addOuter(double[][] target, double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      addTo(target[i], factor * x[i], y);
    }
  }

  public static double[] times(double[][] matrix, double[] x) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], x);
    }
    return product;
  }

  /** Returns {@code left * right'}: the dot product of every pair of rows. */
  public static double[][] dots(double[][] left, double[][] right) {
    double[][] product = new double[left.length][];
    for (int i = 0; i < product.length; i++) {
      product[i] = times(right, left[i]);
    }
    return product;
  }

  /** Returns {@code rows * rows'}. */
  public static double[][] gram(double[][] rows) {
    double[][] product = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        product[i][j] = dot(rows[i], rows[j]);
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  /** Returns {@code outer * inner * outer'} for a symmetric {@code inner}. */
  public static double[][] sandwich(double[][] outer, double[][] inner) {
    return dots(dots(outer, inner), outer);
  }

  public static double[] column(double[][] matrix, int index) {
    double[] column = new double[matrix.length];
    Arrays.setAll(column, i -> matrix[i][index]);
    return column;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] result = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }

  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  public static double[] without(double[] x, int index) {
    double[] rest = Arrays.copyOf(x, x.length - 1);
    System.arraycopy(x, index + 1, rest, index, rest.length - index);
    return rest;
  }

  /** A square matrix without one row and the column of the same index. */
  public static double[][] without(double[][] matrix, int index) {
    double[][] rest = new double[matrix.length - 1][];
    Arrays.setAll(rest, i -> without(matrix[i < index ? i : i + 1], index));
    return rest;
  }

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  public static boolean isFinite(double[]... rows) {
    for (double[] row : rows) {
      for (double value : row) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Solves {@code x = constant + matrix * x}. Where that is singular, x is not finite. */
  public static double[] fixedPoint(double[][] matrix, double[] constant) {
    DMatrixRMaj system = CommonOps_DDRM.identity(constant.length);
    CommonOps_DDRM.subtractEquals(system, new DMatrixRMaj(matrix));
    DMatrixRMaj solution = new DMatrixRMaj(constant.length, 1);
    if (!CommonOps_DDRM.solve(system, new DMatrixRMaj(constant), solution)) {
      solution.fill(Double.NaN);
    }
    return solution.data;
  }

  /**
   * The eigenvalues of a square matrix, largest in size first. A complex one is given by its
   * modulus. All are infinite if the matrix is not finite.
   */
  public static double[] eigenvalues(double[][] matrix) {
    double[] values = new double[matrix.length];
    var decomposition = DecompositionFactory_DDRM.eig(matrix.length, false, false);
    if (!isFinite(matrix) || !decomposition.decompose(new DMatrixRMaj(matrix))) {
      Arrays.fill(values, Double.POSITIVE_INFINITY);
      return values;
    }
    for (int i = 0; i < values.length; i++) {
      var eigenvalue = decomposition.getEigenvalue(i);
      double value = eigenvalue.isReal() ? eigenvalue.real : eigenvalue.getMagnitude();
      int place = i;
      for (; place > 0 && Math.abs(values[place - 1]) < Math.abs(value); place--) {
        values[place] = values[place - 1];
      }
      values[place] = value;
    }
    return values;
  }

  /**
   * Makes a vector orthogonal to the first {@code count} rows of an orthonormal basis, and returns
   * how much of each row it held.
   */
  public static double[] orthogonalise(double[] vector, double[][] basis, int count) {
    double[] weights = new double[basis.length];
    // A second pass removes what rounding leaves of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < count; k++) {
        double weight = dot(vector, basis[k]);
        addTo(vector, -weight, basis[k]);
        weights[k] += weight;
      }
    }
    return weights;
  }

  /** {@code L⁻¹}, where the matrix is {@code LL'}; empty unless it is positive definite. */
  public static Optional<double[][]> inverseCholesky(double[][] symmetric) {
    int size = symmetric.length;
    var decomposition = DecompositionFactory_DDRM.chol(size, true);
    if (!isFinite(symmetric) || !decomposition.decompose(new DMatrixRMaj(symmetric))) {
      return Optional.empty();
    }
    DMatrixRMaj factor = decomposition.getT(new DMatrixRMaj(size, size));
    TriangularSolver_DDRM.invertLower(factor.data, size);
    return Optional.of(factor.get2DData());
  }

  /** The shortest weights whose combination of the rows comes nearest to the target. */
  public static double[] leastSquares(double[][] rows, double[] target) {
    Spectrum spectrum = spectrum(dots(rows, rows));
    double largest = Arrays.stream(spectrum.values()).max().orElse(0);
    double[] projections = times(rows, target);
    double[] weights = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      if (spectrum.values()[k] > 1e-14 * largest) {
        addTo(
            weights,
            dot(spectrum.vectors()[k], projections) / spectrum.values()[k],
            spectrum.vectors()[k]);
      }
    }
    return weights;
  }

  /** Decomposes a finite symmetric matrix. */
  public static Spectrum spectrum(double[][] symmetric) {
    int size = symmetric.length;
    Spectrum spectrum = new Spectrum(new double[size], new double[size][]);
    var decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (size > 0 && !decomposition.decompose(new DMatrixRMaj(symmetric))) {
      throw new NumericalException("The eigenvalues of a symmetric matrix did not converge.");
    }
    for (int i = 0; i < size; i++) {
      spectrum.values()[i] = decomposition.getEigenvalue(i).real;
      spectrum.vectors()[i] = Arrays.copyOf(decomposition.getEigenVector(i).data, size);
    }
    return spectrum;
  }
}
