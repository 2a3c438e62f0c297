package dev.affina.estimation.internal.recursion;

import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import java.util.List;

/**
 * What a recursion takes for the time before the first return.
 *
 * @param residuals the residuals with any premium taken at the sample variance
 */
@SuppressWarnings("ArrayRecordComponent")
record Presample(Recursion kernel, Sample sample, double[] residuals, double variance) {

  static Presample of(Recursion kernel, Sample sample, Scratch scratch) {
    Mean mean = kernel.mean();
    double[] residuals = scratch.take();
    sample.subtractMean(
        mean.intercept() + mean.premium(sample.variance),
        mean.autoregressive(),
        sample.returns.values(),
        residuals);

    double variance =
        kernel.startsFromLongRun()
            ? kernel.variance().variance(kernel.variance().longRunMean())
            : sample.startMean(kernel.startup(), residuals, residuals);
    return new Presample(kernel, sample, residuals, variance);
  }

  double x() {
    return kernel.variance().transform(variance);
  }

  /** The value of a kind of news, which is given at the residuals and this variance. */
  double news(News kind, double[] values) {
    return kernel.startsFromLongRun()
        ? kind.mean(kernel.variance().longRunMean())
        : sample.startMean(kernel.startup(), values);
  }

  /** {@code x}, then each kind of news. */
  double[] values(double[] work) {
    List<News> kinds = kernel.variance().news();
    double[] values = new double[1 + kinds.size()];
    values[0] = x();
    int count = sample.startCount(kernel.startup());
    for (int k = 0; k < kinds.size(); k++) {
      News kind = kinds.get(k);
      for (int t = 0; t < count; t++) {
        work[t] = kind.value(residuals[t], variance);
      }
      values[1 + k] = news(kind, work);
    }
    return values;
  }
}
