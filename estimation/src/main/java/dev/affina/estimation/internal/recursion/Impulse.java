package dev.affina.estimation.internal.recursion;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one parameter does directly to the inputs of a {@link Pass}, with {@code x} and the law
 * held. {@link Adjoint} and {@link Scores} each carry this through the recursion.
 */
final class Impulse {

  /** The change in each return's log-density; null for none, as for most parameters. */
  final double @Nullable [] density;

  /** The change in each kind of news, or null. */
  final double[] @Nullable [] news;

  /** The change in the presample values: {@code x}, then each kind of news. */
  final double[] starts;

  /** What multiplies all three. */
  final double scale;

  private final Pass pass;
  private final Likelihood.Point point;
  private final int parameter;
  private final Direction direction;

  Impulse(Slopes slopes, Likelihood.Point point, int parameter, Direction direction) {

    this.point = point;
    this.parameter = parameter;
    this.direction = direction;
    pass = slopes.pass;
    news = new double[pass.news.length][];
    if (direction.onlyShiftsMean() && !pass.feedsBack && !pass.kernel.startsFromLongRun()) {
      // Every residual moves alike, so the slopes themselves are the changes.
      scale = -direction.meanIntercept();
      density = slopes.byResidual;
      Arrays.setAll(news, k -> slopes.newsByResidual[k]);
      starts = startsAsMeans(pass.sample.startMean(pass.kernel.startup(), pass.residuals));
      return;
    }
    scale = 1;
    double[] residuals = direction.movesMean() ? residuals() : null;
    double[] logVariances = direction.power() != 0 ? logVariances() : null;
    density = add(add(null, slopes.byResidual, residuals), slopes.byLogVariance, logVariances);
    for (int k = 0; k < news.length; k++) {
      news[k] = residuals == null ? shape(k) : add(shape(k), slopes.newsByResidual[k], residuals);
      if (pass.feedsBack) {
        news[k] = add(news[k], slopes.newsByLogVariance[k], logVariances);
      }
    }
    starts = starts(residuals);
  }

  private double[] residuals() {
    double[] change = pass.scratch.filled(0);
    pass.sample.subtractMean(direction.meanIntercept(), direction.autoregressive(), change, change);
    if (direction.movesPremium()) {
      Matrices.addTo(
          change, -1, difference((kernel, t) -> kernel.mean().premium(pass.variance(t))));
    }
    return change;
  }

  private double[] logVariances() {
    double[] change = pass.scratch.filled(0);
    Matrices.addTo(
        change, -direction.power() / pass.kernel.variance().power(), pass.logVariances());
    return change;
  }

  private double @Nullable [] shape(int index) {
    double[] moved = direction.shapes()[index];
    if (!Direction.moves(moved)) {
      return null;
    }
    Optional<Powers> exact = pass.powers.get(index);
    if (exact.isEmpty()) {
      return difference(
          (kernel, t) ->
              kernel
                  .variance()
                  .news()
                  .get(index)
                  .value(pass.residuals[t], pass.variance(pass.feedsBack ? t : -1)));
    }
    double[] change = pass.scratch.take();
    exact
        .get()
        .change(new News.Power(moved[0], moved[1], moved[2]), pass.news[index].values(), change);
    return change;
  }

  private double[] starts(double @Nullable [] residuals) {
    if (pass.kernel.startsFromLongRun()) {
      // A long-run mean bends sharply near a unit root, so it gets the finer rule.
      return point.derivative(parameter, this::presample);
    } else if (density == null && !direction.movesNews()) {
      return new double[1 + news.length];
    } else if (pass.feedsBack) {
      return point.slopes(parameter, this::presample);
    }
    return startsAsMeans(
        residuals == null
            ? 0
            : pass.sample.startMean(pass.kernel.startup(), residuals, pass.residuals));
  }

  /**
   * Without feedback the presample values are means of the very series that have just changed.
   *
   * @param covariance the mean of each residual times its change
   */
  private double[] startsAsMeans(double covariance) {
    Recursion kernel = pass.kernel;
    double[] change = new double[1 + news.length];
    double variance = pass.presample.variance();
    double byLogVariance = 2 * covariance / variance;
    double power = kernel.variance().power();
    change[0] =
        power == 0
            ? byLogVariance
            : pass.x.start() * (power * byLogVariance + direction.power() * Math.log(variance)) / 2;
    for (int k = 0; k < news.length; k++) {
      double[] values = news[k];
      change[1 + k] = values == null ? 0 : pass.sample.startMean(kernel.startup(), values);
    }
    return change;
  }

  private double[] presample(Kernel kernel) {
    int mark = pass.scratch.mark();
    double[] values =
        Presample.of((Recursion) kernel, pass.sample, pass.scratch).values(pass.scratch.take());
    pass.scratch.release(mark);
    return values;
  }

  /** The derivative of a declared function at every step. */
  double[] difference(AtStep function) {
    return point.slopes(
        parameter,
        kernel -> {
          double[] values = pass.scratch.take();
          for (int t = 0; t < values.length; t++) {
            values[t] = function.value((Recursion) kernel, t);
          }
          return values;
        });
  }

  /** Adds a slope times a change to a total, where null stands for zeros. */
  private double @Nullable [] add(
      double @Nullable [] total, double[] slope, double @Nullable [] change) {
    if (change == null) {
      return total;
    } else if (total == null) {
      return pass.scratch.product(slope, change);
    }
    Matrices.addProducts(total, slope, change);
    return total;
  }

  /** Something that a kernel declares, evaluated at one step of the pass. */
  @FunctionalInterface
  interface AtStep {
    double value(Recursion kernel, int t);
  }
}
