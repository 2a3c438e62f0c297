package dev.affina.pricing.internal.montecarlo;

import dev.affina.error.InvalidInputException;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps a classic GARCH kernel. Away from the physical measure the return is {@code carry ∓ h/2 +
 * √h u}, and the residual that drives the variance is what that leaves over the model's own mean.
 */
final class RecursionPaths extends Paths {

  /**
   * One step at this variance takes the price to zero or infinity, so a larger one changes nothing.
   */
  private static final double OVERWHELMING = 1e4;

  private final Recursion kernel;
  private final Drift drift;
  private final double carry;
  private final double firstVariance;
  private final History pastX;
  private final History pastReturns;
  private final List<History> pastNews = new ArrayList<>();
  private final double[] x;
  private final double[] means;
  private final double[] residuals;
  private DoubleSupplier innovations = () -> 0;
  private int step;

  RecursionPaths(
      Recursion kernel,
      double[] start,
      double carry,
      Drift drift,
      int steps,
      int width,
      boolean antithetic) {
    super(width, antithetic);
    if (drift != Drift.PHYSICAL && !kernel.law().isNormal()) {
      throw new InvalidInputException(
          "This model's risk-neutral form is defined for normal innovations only; fit it with"
              + " --distribution normal to price with it.");
    }
    this.kernel = kernel;
    this.drift = drift;
    this.carry = carry;
    Variance recursion = kernel.variance();
    firstVariance = start[0];
    // The state holds what is older than the coming step, in the order of Recursion.state.
    int offset = Math.max(1, recursion.memory().length);
    pastX =
        new History(
            recursion.memory(),
            Arrays.stream(start, 1, offset).map(recursion::transform).toArray(),
            steps,
            width);
    for (News kind : recursion.news()) {
      pastNews.add(
          new History(
              kind.weights(),
              Arrays.copyOfRange(start, offset, offset + kind.lags() - 1),
              steps,
              width));
      offset += kind.lags() - 1;
    }
    pastReturns =
        new History(
            kernel.mean().autoregressive(),
            Arrays.copyOfRange(start, offset, start.length),
            steps,
            width);
    x = new double[width];
    means = new double[width];
    residuals = new double[width];
  }

  @Override
  void restart(UniformRandomProvider random) {
    super.restart(random);
    innovations = kernel.law().sampler(random::nextLong);
    step = 0;
    Arrays.fill(x, kernel.variance().transform(firstVariance));
  }

  @Override
  void step() {
    readVariances();
    readMeans();
    if (resamples()) {
      Arrays.setAll(shock, p -> drawResidual());
    } else if (kernel.law().isNormal()) {
      drawNormals(shock);
    } else {
      Arrays.setAll(shock, p -> innovations.getAsDouble());
    }
    double[] returns = pastReturns.row(step);
    double physical = drift == Drift.PHYSICAL ? 1 : 0;
    double perVariance = drift == Drift.PHYSICAL ? 0 : drift == Drift.SHARE ? 0.5 : -0.5;
    for (int p = 0; p < width; p++) {
      returns[p] =
          physical * means[p]
              + (1 - physical) * carry
              + perVariance * variance[p]
              + Math.sqrt(variance[p]) * shock[p];
      residuals[p] = returns[p] - means[p];
      logPrice[p] += returns[p];
    }
    System.arraycopy(x, 0, pastX.row(step), 0, width);
    Arrays.fill(x, kernel.variance().intercept());
    for (int k = 0; k < pastNews.size(); k++) {
      News kind = kernel.variance().news().get(k);
      double[] news = pastNews.get(k).row(step);
      for (int p = 0; p < width; p++) {
        news[p] = kind.value(residuals[p], variance[p]);
      }
      pastNews.get(k).addTo(x, step + 1);
    }
    pastX.addTo(x, ++step);
    if (kernel.variance().power() != 0) {
      for (int p = 0; p < width; p++) {
        least[p] = Math.min(least[p], x[p]);
      }
    }
  }

  private void readVariances() {
    Variance recursion = kernel.variance();
    double most =
        drift == Drift.PHYSICAL ? Double.POSITIVE_INFINITY : recursion.transform(OVERWHELMING);
    double fewest = recursion.transform(1e-100);
    for (int p = 0; p < width; p++) {
      x[p] = Math.min(x[p], most);
      variance[p] = Math.max(x[p], fewest);
    }
    if (recursion.power() != 2) {
      Arrays.setAll(variance, p -> recursion.variance(variance[p]));
    }
  }

  private void readMeans() {
    Mean mean = kernel.mean();
    Arrays.fill(means, mean.intercept());
    pastReturns.addTo(means, step);
    for (int p = 0; mean.hasPremium() && p < width; p++) {
      means[p] += mean.premium(variance[p]);
    }
  }

  /** A weighted sum of a series' past. What precedes the simulation is the same on every path. */
  private static final class History {

    private final double[] weights;
    private final double[][] rows;

    /** For each step, the part of the sum that comes from before the simulation. */
    private final double[] known;

    History(double[] weights, double[] before, int steps, int width) {
      this.weights = weights;
      rows = new double[Math.max(1, Math.min(weights.length, steps))][width];
      known = new double[weights.length];
      for (int step = 0; step < known.length; step++) {
        for (int back = 0; back < before.length && step + back < weights.length; back++) {
          known[step] += weights[step + back] * before[back];
        }
      }
    }

    /** Where to write a step's values. */
    double[] row(int step) {
      return rows[step % rows.length];
    }

    /** Adds the sum over everything before a step. */
    void addTo(double[] target, int step) {
      for (int lag = 1; lag <= Math.min(step, weights.length); lag++) {
        add(target, weights[lag - 1], row(step - lag));
      }
      if (step < known.length) {
        for (int p = 0; p < target.length; p++) {
          target[p] += known[step];
        }
      }
    }
  }
}
