package dev.affina.internal;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.simulation.Measure;
import java.util.Arrays;

/**
 * The affine form {@code β·X + α} of a log futures price or log bond price under a {@link
 * SpotDiffusion}. Each result is a row: {@code β}, then {@code α}. Runge-Kutta steps that do not
 * depend on the parameters keep the result smooth in them, which a likelihood needs.
 */
public final class Loadings {

  /** Good to about 1e-10 at a speed of reversion of 5. */
  public static final double DAILY = 1.0001 / 365;

  /** Good to about 1e-10 at a speed of 50. */
  public static final double FINE = DAILY / 8;

  private final int size;
  private final double[][] drift;
  private final double[][] constant;
  private final int[] scaling;
  private final double[][][] scaled;
  private final SpotDiffusion.Jumps jumps;
  private final int discounted;
  private final double[][] slopes;
  private final double[] trial;

  private Loadings(SpotDiffusion kernel, Measure measure, int discounted) {
    this.discounted = discounted;
    size = kernel.stateNames().size();
    drift = kernel.drift(measure);
    constant = kernel.constantCovariance();
    scaling = kernel.scalingStates();
    scaled = Arrays.stream(scaling).mapToObj(kernel::scaledCovariance).toArray(double[][][]::new);
    jumps = kernel.jumps();
    slopes = new double[4][size + 1];
    trial = new double[size + 1];
  }

  /** Of the futures price at each of some ascending maturities. */
  public static double[][] futures(SpotDiffusion kernel, double[] years, double step) {
    return moment(kernel, Measure.RISK_NEUTRAL, 1, years, step);
  }

  /** Of {@code E[S^power]}. */
  public static double[][] moment(
      SpotDiffusion kernel, Measure measure, double power, double[] years, double step) {
    return new Loadings(kernel, measure, -1)
        .solve(Matrices.scaled(power, kernel.spotLoadings()), years, step);
  }

  /** Of the bond price, for a kernel with its own rate. */
  public static double[][] bonds(SpotDiffusion kernel, double[] years, double step) {
    return new Loadings(kernel, Measure.RISK_NEUTRAL, kernel.rateState().orElseThrow())
        .solve(new double[0], years, step);
  }

  /** A row's value in a state. */
  public static double at(double[] row, double[] state) {
    return Matrices.dot(state, row) + row[state.length];
  }

  private double[][] solve(double[] start, double[] years, double longest) {
    double[][] rows = new double[years.length][];
    double[] y = Arrays.copyOf(start, size + 1);
    for (int m = 0; m < years.length; m++) {
      double span = years[m] - (m == 0 ? 0 : years[m - 1]);
      int steps = (int) Math.ceil(span / longest);
      for (int step = 0; step < steps; step++) {
        advance(y, span / steps);
      }
      rows[m] = y.clone();
    }
    return rows;
  }

  private void advance(double[] y, double h) {
    slope(y, slopes[0]);
    for (int stage = 1; stage < 4; stage++) {
      for (int i = 0; i < size; i++) {
        trial[i] = y[i] + (stage == 3 ? h : h / 2) * slopes[stage - 1][i];
      }
      slope(trial, slopes[stage]);
    }
    for (int i = 0; i <= size; i++) {
      y[i] += h / 6 * (slopes[0][i] + 2 * (slopes[1][i] + slopes[2][i]) + slopes[3][i]);
    }
  }

  private void slope(double[] beta, double[] slope) {
    for (int k = 0; k <= size; k++) {
      double sum = k == discounted ? -1 : 0;
      for (int i = 0; i < size; i++) {
        sum += drift[i][k] * beta[i];
      }
      slope[k] = sum;
    }
    slope[size] += halfSquare(constant, beta);
    for (int j = 0; j < scaling.length; j++) {
      slope[scaling[j]] += halfSquare(scaled[j], beta);
    }
    if (jumps.intensity() != 0) {
      double spread = beta[0] * jumps.standardDeviation();
      double room = Math.max(0, 1 - beta[jumps.risingState()] * jumps.meanRise());
      slope[size] +=
          jumps.intensity() * (Math.exp(beta[0] * jumps.mean() + spread * spread / 2) / room - 1);
    }
  }

  private double halfSquare(double[][] matrix, double[] beta) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += beta[i] * Matrices.dot(matrix[i], beta);
    }
    return sum / 2;
  }
}
