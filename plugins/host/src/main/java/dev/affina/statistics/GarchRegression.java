package dev.affina.statistics;

import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A regression with GARCH(1,1) errors, by Gaussian quasi-likelihood and Fisher's scoring. The
 * unknowns are the coefficients, then the logarithms of omega, alpha and beta. The first column is
 * the constant.
 */
final class GarchRegression {
  private static final int MOST_STEPS = 1000;
  private static final double NEGLIGIBLE_GAIN = 1e-7;

  private final double[][] rows;
  private final double[] target;
  private final int coefficients;
  private final double firstVariance;
  private final Point optimum;

  GarchRegression(List<double[]> columns, double[] target, LeastSquares start) {
    rows = Matrices.transpose(columns.toArray(double[][]::new));
    this.target = target;
    coefficients = columns.size();
    firstVariance = start.residualVariance();
    double[] variance = {Math.log(0.05 * firstVariance), Math.log(0.1), Math.log(0.85)};
    optimum = climb(new Point(Matrices.concatenate(List.of(start.coefficients(), variance))));
  }

  /**
   * From the sandwich of the coefficients alone. With symmetric errors the variance's parameters do
   * not enter it, and they may not be identified.
   */
  double tValue(int column) {
    double[][] block = new double[coefficients][];
    Arrays.setAll(block, i -> Arrays.copyOf(optimum.information[i], coefficients));
    double[] weights = solve(block, Matrices.identity(coefficients)[column], 0);
    double variance = 0;
    for (double[] score : optimum.scores) {
      variance += Math.pow(Matrices.dot(weights, Arrays.copyOf(score, coefficients)), 2);
    }
    return optimum.x[column] / Math.sqrt(variance);
  }

  /** Seo's rho, with the score of the constant. It is 1 if the variance does not move. */
  double correlationOfErrorAndScore() {
    double[] errors = Samples.centred(optimum.errors);
    double[] scores = Matrices.column(optimum.scores, 0);
    double correlation =
        Matrices.dot(errors, scores) / (Matrices.norm(errors) * Matrices.norm(scores));
    if (!(correlation > 0)) {
      throw new NumericalException("The GARCH errors of Seo's test do not describe this series.");
    }
    return Math.min(1, correlation);
  }

  private Point climb(Point start) {
    Point point = start;
    double damping = 1e-4;
    for (int step = 0; step < MOST_STEPS; step++) {
      Point trial =
          new Point(Matrices.plus(point.x, 1, solve(point.information, point.gradient, damping)));
      double gain = trial.logLikelihood - point.logLikelihood;
      if (Math.abs(gain) < NEGLIGIBLE_GAIN) {
        return point;
      }
      point = gain > 0 ? trial : point;
      damping = gain > 0 ? Math.max(1e-8, damping / 3) : damping * 10;
    }
    throw new NumericalException("The GARCH regression of Seo's test did not converge.");
  }

  /** Damps each unknown on its own scale. A logarithm that the data barely move counts as 1. */
  private double[] solve(double[][] information, double[] gradient, double damping) {
    DMatrixRMaj matrix = new DMatrixRMaj(information);
    for (int i = 0; i < gradient.length; i++) {
      matrix.add(i, i, damping * (information[i][i] + (i < coefficients ? 0 : 1)));
    }
    DMatrixRMaj step = new DMatrixRMaj(gradient.length, 1);
    if (!CommonOps_DDRM.solveSPD(matrix, new DMatrixRMaj(gradient), step)) {
      throw new NumericalException("The GARCH regression of Seo's test is singular.");
    }
    return step.data;
  }

  /** The likelihood and its derivatives at one value of the unknowns. */
  private final class Point {
    private final double[] x;
    private final double[] errors = new double[target.length];
    private final double[][] scores = new double[target.length][];
    private final double[] gradient;
    private final double[][] information;
    private final double logLikelihood;

    Point(double[] x) {
      this.x = x;
      gradient = new double[x.length];
      information = new double[x.length][x.length];
      double omega = Math.exp(x[coefficients]);
      double alpha = Math.exp(x[coefficients + 1]);
      double beta = Math.exp(x[coefficients + 2]);
      double h = firstVariance;
      double[] slopes = new double[x.length];
      double sum = 0;
      for (int t = 0; t < target.length; t++) {
        double[] row = Arrays.copyOf(rows[t], x.length);
        double e = target[t] - Matrices.dot(row, x);
        errors[t] = e;
        sum -= (Math.log(h) + e * e / h) / 2;
        scores[t] = Matrices.plus(Matrices.scaled(e / h, row), (e * e / h - 1) / (2 * h), slopes);
        Matrices.addTo(gradient, 1, scores[t]);
        Matrices.addOuter(information, 1 / h, row, row);
        Matrices.addOuter(information, 1 / (2 * h * h), slopes, slopes);
        slopes = Matrices.plus(Matrices.scaled(beta, slopes), -2 * alpha * e, row);
        slopes[coefficients] += omega;
        slopes[coefficients + 1] += alpha * e * e;
        slopes[coefficients + 2] += beta * h;
        h = omega + alpha * e * e + beta * h;
      }
      logLikelihood = sum;
    }
  }
}
