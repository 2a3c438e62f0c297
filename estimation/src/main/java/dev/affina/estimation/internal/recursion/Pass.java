package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Logarithms;
import dev.affina.internal.Matrices;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * One run of a recursion over the returns. Wherever the model allows, each stage takes all the
 * returns at once. Its arrays are valid until the scratch is used for another pass.
 */
final class Pass {

  final Recursion kernel;
  final Sample sample;
  final Scratch scratch;
  final List<News> kinds;
  final Linear linear;
  final Presample presample;

  /**
   * Whether the variance moves the residuals or the news. If not, both are known before the
   * recursion.
   */
  final boolean feedsBack;

  final double[] residuals;
  final Series x;
  final Series[] news;

  /** For each kind of news that is a power of the residual, its exact derivatives. */
  final List<Optional<Powers>> powers = new ArrayList<>();

  /** One over each return's volatility. */
  final double[] scales;

  final double[] z;
  final double logLikelihood;

  /** The variances, where they feed back. */
  private final double[] h;

  private final double[] logVariances;
  private boolean hasLogVariances;
  private final double lastX;

  Pass(Recursion kernel, Sample sample, Scratch scratch) {
    this.kernel = kernel;
    this.sample = sample;
    this.scratch = scratch;
    scratch.release(0);
    kinds = kernel.variance().news();
    linear = Linear.of(kernel.variance());
    presample = Presample.of(kernel, sample, scratch);
    feedsBack = kernel.mean().hasPremium() || kinds.stream().anyMatch(News::usesVariance);
    residuals = feedsBack ? scratch.take() : presample.residuals();
    x = new Series(scratch.take(), presample.x());
    h = feedsBack ? scratch.take() : new double[0];
    scales = scratch.take();
    z = scratch.take();
    logVariances = scratch.take();
    for (News kind : kinds) {
      powers.add(kind.power().map(shape -> new Powers(shape, residuals, scratch)));
    }
    news = new Series[kinds.size()];
    if (feedsBack) {
      runStepByStep();
    } else {
      runAtOnce();
    }
    lastX = linear.next(x, news, sample.size - 1);
    logLikelihood = likelihood();
  }

  /** The variance of a return, or of the one after the last. */
  double variance(int t) {
    return t < 0
        ? presample.variance()
        : t < h.length ? h[t] : kernel.variance().variance(t < sample.size ? x.at(t) : lastX);
  }

  double[] logVariances() {
    if (!hasLogVariances) {
      double power = kernel.variance().power();
      if (power == 0) {
        System.arraycopy(x.values(), 0, logVariances, 0, sample.size);
      } else {
        int mark = scratch.mark();
        Logarithms.log(2 / power, x.values(), logVariances, scratch.take());
        scratch.release(mark);
      }
      hasLogVariances = true;
    }
    return logVariances;
  }

  /** The first return whose variance is not positive, counting the next one as the last. */
  OptionalInt failure() {
    return Double.isFinite(logLikelihood)
        ? OptionalInt.empty()
        : IntStream.rangeClosed(0, sample.size)
            .filter(t -> !isValid(variance(t)))
            .map(t -> Math.min(t, sample.size - 1))
            .findFirst();
  }

  double[] stateAfter(int count) {
    return kernel.state(
        lag -> variance(count - lag),
        (kind, lag) -> news[kind].at(count - lag),
        lag -> sample.returns.at(count - lag));
  }

  private void runAtOnce() {
    // The standardised residuals are not needed yet, so their array holds the drive.
    double[] drive = z;
    Arrays.fill(drive, linear.intercept());
    for (int k = 0; k < news.length; k++) {
      double[] values = scratch.take();
      News kind = kinds.get(k);
      powers
          .get(k)
          .ifPresentOrElse(
              exact -> exact.values(values),
              () -> Arrays.setAll(values, t -> kind.value(residuals[t], presample.variance())));
      news[k] = new Series(values, presample.news(kind, values));
      linear.news().get(k).addSums(news[k], drive);
    }
    x.values()[0] = linear.next(x, news, -1);
    linear.memory().recurse(x, drive);
  }

  private void runStepByStep() {
    double[] starts = presample.values(z);
    Arrays.setAll(news, k -> new Series(scratch.take(), starts[1 + k]));
    Variance variance = kernel.variance();
    Mean mean = kernel.mean();
    double assumedPremium = mean.premium(sample.variance);
    for (int t = 0; t < sample.size; t++) {
      x.values()[t] = linear.next(x, news, t - 1);
      h[t] = variance.variance(x.values()[t]);
      if (!isValid(h[t])) {
        Arrays.fill(residuals, Double.NaN);
        return;
      }
      residuals[t] = presample.residuals()[t] + assumedPremium - mean.premium(h[t]);
      for (int k = 0; k < news.length; k++) {
        news[k].values()[t] = kinds.get(k).value(residuals[t], h[t]);
      }
    }
  }

  /** A variance that is not positive leaves a NaN, so no loop here has to look for one. */
  private double likelihood() {
    double sumOfLogVariances;
    if (feedsBack || kernel.variance().power() == 2) {
      double[] variances = feedsBack ? h : x.values();
      for (int t = 0; t < scales.length; t++) {
        scales[t] = 1 / Math.sqrt(variances[t]);
      }
      sumOfLogVariances = Logarithms.sum(variances, sample.size);
    } else {
      Logarithms.exp(-0.5, logVariances(), scales);
      sumOfLogVariances = Matrices.sum(logVariances);
    }
    for (int t = 0; t < z.length; t++) {
      z[t] = residuals[t] * scales[t];
    }
    double value = kernel.law().sumOfLogDensities(z) - 0.5 * sumOfLogVariances;
    return Double.isFinite(value) && isValid(variance(sample.size))
        ? value
        : Double.NEGATIVE_INFINITY;
  }

  private static boolean isValid(double variance) {
    return variance > 0 && variance < Double.MAX_VALUE;
  }
}
