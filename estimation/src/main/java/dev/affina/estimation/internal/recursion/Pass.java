package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Logarithms;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.Arrays;
import java.util.List;

/** One forward pass of a recursion over the returns, with everything that a backward pass needs. */
final class Pass {

  final Recursion kernel;
  final Sample sample;
  final int size;
  final List<News> kinds;

  /**
   * Whether the variance moves the residuals or the news. If not, both are known before the
   * recursion.
   */
  final boolean feedsBack;

  /**
   * The residuals with the premium taken at the sample variance, which give the start-up values.
   */
  final double[] firstResiduals;

  final double[] startWeights;
  final double startVariance;
  final double[] residuals;
  final double[] z;

  /** The variance of each return and of the one after the last. */
  final double[] h;

  final Lagged x;
  final Lagged[] news;

  /** The first step whose variance is not positive, or -1. */
  final int failure;

  final double logLikelihood;

  Pass(Recursion kernel, Sample sample) {
    this.kernel = kernel;
    this.sample = sample;
    size = sample.y().length;
    Variance variance = kernel.variance();
    kinds = variance.news();
    feedsBack = kernel.mean().hasPremium() || kinds.stream().anyMatch(News::usesVariance);
    firstResiduals = firstResiduals();
    residuals = feedsBack ? new double[size] : firstResiduals;
    z = new double[size];
    h = new double[size + 1];
    x = new Lagged(variance.memory(), size + 1);
    news = new Lagged[kinds.size()];
    startWeights = sample.startWeights(kernel.startup());
    double meanSquare = 0;
    for (int t = 0; t < startWeights.length; t++) {
      meanSquare += startWeights[t] * firstResiduals[t] * firstResiduals[t];
    }
    startVariance =
        kernel.startsFromLongRun() ? variance.variance(variance.longRunMean()) : meanSquare;
    x.setStart(variance.transform(startVariance));
    Arrays.setAll(news, this::startNews);
    failure = recurse();
    logLikelihood = failure < 0 ? likelihood() : Double.NEGATIVE_INFINITY;
  }

  double[] stateAfter(int count) {
    return kernel.state(
        lag -> count < lag ? startVariance : h[count - lag],
        (kind, lag) -> news[kind].get(count - lag),
        lag -> sample.at(count - lag));
  }

  private double[] firstResiduals() {
    Mean mean = kernel.mean();
    double level = mean.intercept() + mean.premium(sample.variance());
    double[] y = sample.y();
    double[] first = new double[size];
    for (int t = 0; t < size; t++) {
      first[t] = y[t] - level;
    }
    double[] lags = mean.autoregressive();
    for (int i = 0; i < lags.length; i++) {
      for (int t = 0; t < size; t++) {
        first[t] -= lags[i] * sample.at(t - 1 - i);
      }
    }
    return first;
  }

  private Lagged startNews(int index) {
    News kind = kinds.get(index);
    Lagged series = new Lagged(kind.weights(), size);
    for (int t = 0; t < (feedsBack ? startWeights.length : size); t++) {
      series.set(t, kind.value(firstResiduals[t], startVariance));
    }
    double mean = kernel.startsFromLongRun() ? kind.mean(kernel.variance().longRunMean()) : 0;
    for (int t = 0; t < startWeights.length; t++) {
      mean += startWeights[t] * series.get(t);
    }
    series.setStart(mean);
    return series;
  }

  private int recurse() {
    Variance variance = kernel.variance();
    Mean mean = kernel.mean();
    double assumedPremium = mean.premium(sample.variance());
    for (int t = 0; t <= size; t++) {
      double next = variance.intercept();
      for (Lagged series : news) {
        next += series.before(t);
      }
      next += x.before(t);
      x.set(t, next);
      h[t] = variance.variance(next);
      if (!(h[t] > 0 && h[t] < Double.MAX_VALUE)) {
        return Math.min(t, size - 1);
      }
      if (feedsBack && t < size) {
        residuals[t] = firstResiduals[t] + assumedPremium - mean.premium(h[t]);
        for (int k = 0; k < news.length; k++) {
          news[k].set(t, kinds.get(k).value(residuals[t], h[t]));
        }
      }
    }
    return -1;
  }

  private double likelihood() {
    for (int t = 0; t < size; t++) {
      z[t] = residuals[t] / Math.sqrt(h[t]);
    }
    double value = logDensities(kernel.law()) - 0.5 * Logarithms.sum(h, size);
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /** The standardised residuals' log-density under a law. */
  double logDensities(Innovation law) {
    double sum = 0;
    for (double value : z) {
      sum += law.logDensity(value);
    }
    return sum;
  }
}
