package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Matrices;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One backward pass: the log-likelihood's derivative by every intermediate value of a {@link Pass}.
 *
 * <p>That gives the derivative by each linear coefficient exactly. The declared functions (the
 * news, the premium and the law) are plain arithmetic, so their slopes are taken by differences.
 */
final class Adjoint {

  private static final double STEP = 0x1p-19;

  private final Pass pass;
  private final Recursion kernel;
  private final double[] byX;
  private final double[] byH;
  private final double[] byResidual;
  private final double[] byFirstResidual;
  private final double[][] byNews;
  private final double[] byStartNews;
  private final double byStartX;

  Adjoint(Pass pass) {
    this.pass = pass;
    kernel = pass.kernel;
    int size = pass.size;
    int longest =
        Math.max(pass.x.weights.length, pass.kinds.stream().mapToInt(News::lags).max().orElse(0));
    byX = new double[size + longest + 1];
    byH = new double[size];
    byResidual = new double[size];
    byFirstResidual = new double[pass.startWeights.length];
    byNews = new double[pass.news.length][size];
    ofDensity();
    recurseBackward();
    byStartX = pass.x.pullOfStart(byX);
    byStartNews = Arrays.stream(pass.news).mapToDouble(series -> series.pullOfStart(byX)).toArray();
    ofStart();
  }

  /** A kernel's linear coefficients, in the order of {@link #byCoefficients}. */
  static double[] coefficients(Recursion kernel) {
    Variance variance = kernel.variance();
    double level = kernel.startsFromLongRun() ? variance.longRunMean() : 0;
    List<double[]> parts =
        new ArrayList<>(
            List.of(
                new double[] {
                  kernel.mean().intercept(), variance.intercept(), variance.power(), level
                },
                kernel.mean().autoregressive(),
                variance.memory()));
    for (News kind : variance.news()) {
      parts.add(new double[] {kernel.startsFromLongRun() ? kind.mean(level) : 0});
      parts.add(kind.weights());
    }
    return Matrices.concatenate(parts);
  }

  double[] byCoefficients() {
    double[] byMean = byResidual.clone();
    Matrices.addTo(byMean, 1, byFirstResidual);
    double[] byLags = new double[kernel.mean().autoregressive().length];
    for (int i = 0; i < byLags.length; i++) {
      for (int t = 0; t < pass.size; t++) {
        byLags[i] -= byMean[t] * pass.sample.at(t - 1 - i);
      }
    }
    List<double[]> parts =
        new ArrayList<>(
            List.of(
                new double[] {-Matrices.sum(byMean), Matrices.sum(byX), 0, byStartX},
                byLags,
                pass.x.pullOfWeights(byX, pass.size)));
    for (int k = 0; k < pass.news.length; k++) {
      parts.add(new double[] {byStartNews[k]});
      parts.add(pass.news[k].pullOfWeights(byX, pass.size));
    }
    return Matrices.concatenate(parts);
  }

  /** The derivative by the power of the volatility, which costs a logarithm for each return. */
  double byPower() {
    double power = kernel.variance().power();
    double sum =
        kernel.startsFromLongRun()
            ? 0
            : byStartX
                * kernel.variance().transform(pass.startVariance)
                * Math.log(pass.startVariance)
                / 2;
    for (int t = 0; t < pass.size; t++) {
      sum -= byH[t] * pass.h[t] * Math.log(pass.h[t]) / power;
    }
    return sum;
  }

  /** The values of another function in place of one kind of news, each times its derivative. */
  double weighNews(int index, News other) {
    double sum = 0;
    for (int t = 0; t < pass.size; t++) {
      sum += byNews[index][t] * other.value(pass.residuals[t], pass.h[t]);
    }
    for (int t = 0; pass.feedsBack && t < pass.startWeights.length; t++) {
      sum +=
          byStartNews[index]
              * pass.startWeights[t]
              * other.value(pass.firstResiduals[t], pass.startVariance);
    }
    return sum;
  }

  /** The same for another mean's premium. */
  double weighPremium(Mean other) {
    double sum = -Matrices.sum(byFirstResidual) * other.premium(pass.sample.variance());
    for (int t = 0; t < pass.size; t++) {
      sum -= byResidual[t] * other.premium(pass.h[t]);
    }
    return sum;
  }

  private void ofDensity() {
    Innovation law = kernel.law();
    for (int t = 0; t < pass.size; t++) {
      double slope = law.slope(pass.z[t]);
      byResidual[t] = slope / Math.sqrt(pass.h[t]);
      byH[t] = -0.5 * (1 + pass.z[t] * slope) / pass.h[t];
    }
  }

  private void recurseBackward() {
    Mean mean = kernel.mean();
    for (int t = pass.size - 1; t >= 0; t--) {
      double h = pass.h[t];
      for (int k = 0; k < byNews.length; k++) {
        byNews[k][t] = pass.news[k].pull(byX, t);
        if (pass.feedsBack) {
          byResidual[t] += byNews[k][t] * slopeByResidual(pass.kinds.get(k), pass.residuals[t], h);
          byH[t] += byNews[k][t] * slopeByVariance(pass.kinds.get(k), pass.residuals[t], h);
        }
      }
      if (mean.hasPremium()) {
        byH[t] -=
            byResidual[t]
                * (mean.premium(h * (1 + STEP)) - mean.premium(h * (1 - STEP)))
                / (2 * STEP * h);
      }
      byX[t] = byH[t] * varianceSlope(pass.x.get(t), h) + pass.x.pull(byX, t);
    }
  }

  /**
   * The start-up values depend on the residuals too. Without feedback they share the news's slopes.
   */
  private void ofStart() {
    double[] weights = pass.startWeights;
    double variance = pass.startVariance;
    double byStartVariance =
        byStartX / varianceSlope(kernel.variance().transform(variance), variance);
    for (int k = 0; k < byNews.length; k++) {
      News kind = pass.kinds.get(k);
      if (pass.feedsBack) {
        for (int t = 0; t < weights.length; t++) {
          byFirstResidual[t] +=
              byStartNews[k] * weights[t] * slopeByResidual(kind, pass.firstResiduals[t], variance);
          byStartVariance +=
              byStartNews[k] * weights[t] * slopeByVariance(kind, pass.firstResiduals[t], variance);
        }
      } else {
        Matrices.addTo(byNews[k], byStartNews[k], weights);
        for (int t = 0; t < pass.size; t++) {
          byResidual[t] += byNews[k][t] * slopeByResidual(kind, pass.residuals[t], variance);
        }
      }
    }
    for (int t = 0; t < weights.length; t++) {
      byFirstResidual[t] += 2 * byStartVariance * weights[t] * pass.firstResiduals[t];
    }
  }

  private double varianceSlope(double x, double h) {
    double power = kernel.variance().power();
    return power == 2 ? 1 : power == 0 ? h : 2 * h / (power * x);
  }

  private static double slopeByResidual(News kind, double residual, double h) {
    double step = STEP * Math.sqrt(h);
    return (kind.value(residual + step, h) - kind.value(residual - step, h)) / (2 * step);
  }

  private static double slopeByVariance(News kind, double residual, double h) {
    return kind.usesVariance()
        ? (kind.value(residual, h * (1 + STEP)) - kind.value(residual, h * (1 - STEP)))
            / (2 * STEP * h)
        : 0;
  }
}
