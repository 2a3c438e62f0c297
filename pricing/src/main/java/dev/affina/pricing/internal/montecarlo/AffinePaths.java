package dev.affina.pricing.internal.montecarlo;

import dev.affina.kernel.AffineGarch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Steps an affine GARCH kernel. */
final class AffinePaths extends Paths {

  private final double[] w;
  private final double[][] m;
  private final double[][] a;
  private final double[][] b;
  private final double[][] c;
  private final List<AffineGarch.Loading> shocks;
  private final int rate;
  private final double lambda;
  private final double shift;
  private final double carry;
  private final double[] start;
  private final double[][] variances;
  private final double[][] normals;
  private final double[] squares;
  private final double[] innovations;
  private double[][] state;
  private double[][] next;

  /**
   * {@code carry} is the growth of the forward in a step, apart from any rate of the model's own.
   */
  AffinePaths(
      AffineGarch physical,
      double[] start,
      double carry,
      Drift drift,
      int width,
      boolean antithetic) {
    super(width, antithetic);
    AffineGarch kernel = drift == Drift.PHYSICAL ? physical : physical.riskNeutral();
    this.start = start;
    this.carry = carry;
    w = kernel.w();
    m = kernel.m();
    shocks = kernel.shocks();
    a = shocks.stream().map(AffineGarch.Loading::a).toArray(double[][]::new);
    b = shocks.stream().map(AffineGarch.Loading::b).toArray(double[][]::new);
    c = shocks.stream().map(AffineGarch.Loading::c).toArray(double[][]::new);
    rate = kernel.rateState().orElse(-1);
    lambda = kernel.lambda();
    shift = drift == Drift.SHARE ? 1 : 0;
    state = new double[w.length][width];
    next = new double[w.length][width];
    variances = new double[c.length][width];
    normals = new double[c.length][width];
    squares = new double[width];
    innovations = new double[width];
  }

  @Override
  void restart(UniformRandomProvider random) {
    super.restart(random);
    for (int i = 0; i < state.length; i++) {
      Arrays.fill(state[i], start[i]);
    }
    updateVariances();
  }

  @Override
  void step() {
    for (int i = 0; i < next.length; i++) {
      Arrays.fill(next[i], w[i]);
      for (int k = 0; k < state.length; k++) {
        add(next[i], m[i][k], state[k]);
      }
    }
    for (double[] row : normals) {
      drawNormals(row);
    }
    if (resamples()) {
      conditionOnResiduals();
    }
    Arrays.fill(variance, 0);
    Arrays.fill(shock, 0);
    for (int j = 0; j < c.length; j++) {
      boolean inReturn = shocks.get(j).inReturn();
      scale(normals[j], variances[j], inReturn ? shift : 0);
      for (int i = 0; i < next.length; i++) {
        add(next[i], a[j][i], squares);
        add(next[i], b[j][i], innovations);
      }
      add(variance, inReturn ? 1 : 0, variances[j]);
      add(shock, inReturn ? 1 : 0, innovations);
    }
    moveLogPrice();
    if (rate >= 0) {
      add(rates, 1, state[rate]);
      add(logPrice, 1, state[rate]);
    }
    double[][] spare = state;
    state = next;
    next = spare;
    updateVariances();
  }

  /** Moves the shocks in the return so that they add up to a resampled residual. */
  private void conditionOnResiduals() {
    int[] inReturn = IntStream.range(0, c.length).filter(j -> shocks.get(j).inReturn()).toArray();
    for (int p = 0; p < width; p++) {
      double h = 0;
      double drawn = 0;
      for (int j : inReturn) {
        h += variances[j][p];
        drawn += Math.sqrt(variances[j][p]) * normals[j][p];
      }
      double gap = (Math.sqrt(h) * drawResidual() - drawn) / h;
      for (int j : inReturn) {
        normals[j][p] += Math.sqrt(variances[j][p]) * gap;
      }
    }
  }

  private void scale(double[] normal, double[] v, double meanPerDeviation) {
    for (int p = 0; p < width; p++) {
      double deviation = Math.sqrt(v[p]);
      double z = normal[p] + meanPerDeviation * deviation;
      innovations[p] = deviation * z;
      squares[p] = z * z;
    }
  }

  private void moveLogPrice() {
    for (int p = 0; p < width; p++) {
      logPrice[p] += carry + lambda * variance[p] + shock[p];
      shock[p] /= Math.sqrt(variance[p]);
    }
  }

  /**
   * A negative variance is recorded, and then replaced by one too small to matter. Not by zero, so
   * that the return's shock can still be recovered from it.
   */
  private void updateVariances() {
    for (int j = 0; j < c.length; j++) {
      double[] v = variances[j];
      Arrays.fill(v, 0);
      for (int k = 0; k < state.length; k++) {
        add(v, c[j][k], state[k]);
      }
      for (int p = 0; p < width; p++) {
        least[p] = Math.min(least[p], v[p]);
        v[p] = Math.max(v[p], 1e-100);
      }
    }
  }
}
