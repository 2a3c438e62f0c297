package dev.affina.estimation.internal.recursion;

import dev.affina.recursion.Innovation;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import java.util.Arrays;
import java.util.Optional;

/**
 * A {@link Pass} linearised: how each return's log-density and each kind of news respond to the
 * residual and to the variance. Declared functions are plain arithmetic, so their slopes are taken
 * by differences. A slope by the variance includes its effect through the premium.
 */
final class Slopes {

  private static final double STEP = 0x1p-19;

  final Pass pass;
  final double[] byResidual;
  final double[] byLogVariance;

  final double[] byX;
  final double[][] newsByResidual;

  /** These two are empty unless the variance feeds back. */
  final double[][] newsByLogVariance;

  final double[][] newsByX;

  /** The news is linearised only if some parameter, or the variance, moves the residuals. */
  Slopes(Pass pass, boolean meanMoves) {
    this.pass = pass;
    Scratch scratch = pass.scratch;
    byResidual = scratch.take();
    byLogVariance = scratch.take();
    ofDensity();
    newsByResidual = new double[meanMoves || pass.feedsBack ? pass.news.length : 0][];
    Arrays.setAll(newsByResidual, this::newsByResidual);
    newsByLogVariance = new double[pass.feedsBack ? pass.news.length : 0][];
    Arrays.setAll(newsByLogVariance, this::newsByLogVariance);
    if (pass.kernel.mean().hasPremium()) {
      throughPremium();
    }
    byX = byX(byLogVariance);
    newsByX = new double[newsByLogVariance.length][];
    Arrays.setAll(newsByX, k -> byX(newsByLogVariance[k]));
  }

  private void ofDensity() {
    Innovation law = pass.kernel.law();
    double[] z = pass.z;
    double[] scales = pass.scales;
    for (int t = 0; t < z.length; t++) {
      double slope = law.slope(z[t]);
      byResidual[t] = slope * scales[t];
      byLogVariance[t] = -0.5 - 0.5 * z[t] * slope;
    }
  }

  /** Turns slopes by the log variance into slopes by {@code x}. */
  private double[] byX(double[] byLog) {
    double power = pass.kernel.variance().power();
    if (power == 0) {
      return byLog;
    }
    double[] slopes = pass.scratch.take();
    double[] x = pass.x.values();
    double factor = 2 / power;
    for (int t = 0; t < slopes.length; t++) {
      slopes[t] = factor * byLog[t] / x[t];
    }
    return slopes;
  }

  private double[] newsByResidual(int index) {
    double[] slopes = pass.scratch.take();
    double typical = pass.presample.variance();
    Optional<Powers> exact = pass.powers.get(index);
    if (exact.isPresent()) {
      exact.get().slopes(pass.news[index].values(), STEP * Math.sqrt(typical) / 4, slopes);
      return slopes;
    }
    News kind = pass.kinds.get(index);
    for (int t = 0; t < slopes.length; t++) {
      double h = pass.feedsBack ? pass.variance(t) : typical;
      double residual = pass.residuals[t];
      double step = STEP / pass.scales[t];
      slopes[t] = (kind.value(residual + step, h) - kind.value(residual - step, h)) / (2 * step);
    }
    return slopes;
  }

  private double[] newsByLogVariance(int index) {
    News kind = pass.kinds.get(index);
    double[] slopes = pass.scratch.filled(0);
    for (int t = 0; kind.usesVariance() && t < slopes.length; t++) {
      double h = pass.variance(t);
      double residual = pass.residuals[t];
      slopes[t] =
          (kind.value(residual, h * (1 + STEP)) - kind.value(residual, h * (1 - STEP)))
              * (0.5 / STEP);
    }
    return slopes;
  }

  private void throughPremium() {
    Mean mean = pass.kernel.mean();
    for (int t = 0; t < byResidual.length; t++) {
      double h = pass.variance(t);
      double slope = (mean.premium(h * (1 + STEP)) - mean.premium(h * (1 - STEP))) * (0.5 / STEP);
      byLogVariance[t] -= byResidual[t] * slope;
      for (int k = 0; k < newsByLogVariance.length; k++) {
        newsByLogVariance[k][t] -= newsByResidual[k][t] * slope;
      }
    }
  }
}
