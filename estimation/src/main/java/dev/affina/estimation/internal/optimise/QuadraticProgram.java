package dev.affina.estimation.internal.optimise;

import dev.affina.internal.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Minimises {@code g·d + ½ d'Hd} subject to {@code aᵢ·d ≥ bᵢ}, for a small positive definite H, by
 * the dual active-set method of Goldfarb and Idnani (1983).
 *
 * <p>With {@code H = LL'} and {@code y = L'd}, this is the point of a polyhedron nearest to the
 * unconstrained minimum. The method adds the most violated constraint, dropping any whose
 * multiplier would turn negative, until none is violated.
 */
final class QuadraticProgram {

  private static final double VIOLATION = 1e-13;
  private static final double DEPENDENT = 1e-20;

  /** {@code L⁻¹}. */
  private final double[][] whitening;

  /** The step, and each constraint's multiplier, which is positive where the constraint binds. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] step, double[] multipliers) {}

  private QuadraticProgram(double[][] whitening) {
    this.whitening = whitening;
  }

  /** Empty if the matrix is not positive definite. */
  static Optional<QuadraticProgram> of(double[][] hessian) {
    return Matrices.inverseCholesky(hessian).map(QuadraticProgram::new);
  }

  /** Empty if the constraints contradict each other. */
  Optional<Solution> solve(double[] gradient, double[][] normals, double[] limits) {
    Projection projection =
        new Projection(
            Matrices.scaled(-1, Matrices.times(whitening, gradient)),
            Matrices.dots(normals, whitening),
            limits);
    for (int round = 0; round < 10 * limits.length + 10; round++) {
      int violated = projection.mostViolated();
      if (violated < 0) {
        return Optional.of(
            new Solution(
                Matrices.times(Matrices.transpose(whitening), projection.y),
                projection.multipliers));
      }
      if (!projection.enforce(violated)) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The current point and active set, in whitened coordinates. */
  private static final class Projection {

    private final double[] y;
    private final double[][] normals;
    private final double[] limits;
    private final double[] multipliers;
    private final double size;
    private final List<Integer> active = new ArrayList<>();

    Projection(double[] y, double[][] normals, double[] limits) {
      this.y = y;
      this.normals = normals;
      this.limits = limits;
      multipliers = new double[limits.length];
      size = 1 + Matrices.norm(y);
    }

    int mostViolated() {
      int worst = -1;
      double distance = VIOLATION * size;
      for (int i = 0; i < limits.length; i++) {
        double violation = shortfall(i) / Matrices.norm(normals[i]);
        if (violation > distance && !active.contains(i)) {
          worst = i;
          distance = violation;
        }
      }
      return worst;
    }

    /** Moves onto a constraint and makes it active; false if that cannot be done. */
    boolean enforce(int added) {
      while (true) {
        double[] direction = normals[added].clone();
        double[] weights = removeActiveNormals(direction);
        double rate = Matrices.dot(direction, direction);
        boolean independent = rate > DEPENDENT * Matrices.dot(normals[added], normals[added]);
        double length = independent ? shortfall(added) / rate : Double.POSITIVE_INFINITY;
        int blocking = -1;
        for (int k = 0; k < weights.length; k++) {
          if (weights[k] > 0 && multipliers[active.get(k)] / weights[k] < length) {
            length = multipliers[active.get(k)] / weights[k];
            blocking = k;
          }
        }
        if (!Double.isFinite(length)) {
          return false;
        }
        Matrices.addTo(y, independent ? length : 0, direction);
        for (int k = 0; k < weights.length; k++) {
          multipliers[active.get(k)] -= length * weights[k];
        }
        multipliers[added] += length;
        if (blocking < 0) {
          active.add(added);
          return true;
        }
        multipliers[active.remove(blocking)] = 0;
      }
    }

    /** Makes a vector orthogonal to the active normals, and returns how much of each it held. */
    private double[] removeActiveNormals(double[] vector) {
      int count = active.size();
      double[][] basis = new double[count][];
      double[][] triangle = new double[count][];
      for (int k = 0; k < count; k++) {
        double[] normal = normals[active.get(k)].clone();
        triangle[k] = Matrices.orthogonalise(normal, basis, k);
        triangle[k][k] = Matrices.norm(normal);
        basis[k] = Matrices.scaled(1 / triangle[k][k], normal);
      }
      double[] weights = Matrices.orthogonalise(vector, basis, count);
      for (int k = count - 1; k >= 0; k--) {
        weights[k] /= triangle[k][k];
        for (int j = 0; j < k; j++) {
          weights[j] -= weights[k] * triangle[k][j];
        }
      }
      return weights;
    }

    private double shortfall(int constraint) {
      return limits[constraint] - Matrices.dot(normals[constraint], y);
    }
  }
}
