package dev.affina.pricing.internal.montecarlo;

import dev.affina.internal.Matrices;
import dev.affina.option.European;
import dev.affina.option.OptionType;
import dev.affina.pricing.internal.black.Contract;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.SimulationOptions.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices every strike of one expiry on the same paths, for an underlying whose prepaid forward is
 * 1.
 */
final class EuropeanRun {

  /** Gamma is the change in delta over a window of this many standard deviations on each side. */
  private static final double WINDOW = 0.05;

  /** After each strike's regression come its sums for delta, for gamma and of exercised paths. */
  private static final int DELTA = Regression.SIZE;

  private static final int GAMMA = DELTA + 1;
  private static final int EXERCISED = GAMMA + 1;
  private static final int STRIDE = EXERCISED + 1;

  private final Experiment experiment;
  private final Method method;
  private final boolean antithetic;
  private final List<European> options;
  private final double twinVariance;
  private final double scale;

  /** One option's estimates, per unit of prepaid forward. */
  record Value(
      Sampled price,
      double delta,
      double gamma,
      double bond,
      long exercised,
      long negativeVariancePaths) {}

  EuropeanRun(Experiment experiment, List<European> options) {
    this.experiment = experiment;
    this.options = options;
    experiment.requireEnoughToPrice();
    method = experiment.options.method();
    antithetic = experiment.options.antithetic();
    twinVariance = pilotVariance();
    scale =
        method == Method.MARTINGALE
            ? 1 / PathRun.meanUnderlying(experiment, experiment.steps)[experiment.steps]
            : 1;
  }

  List<Value> values() {
    int end = STRIDE * options.size();
    double[] sums = experiment.sum(end + 2, antithetic, () -> new Worker(end));
    long draws = experiment.draws(antithetic);
    double paths = (double) draws * (antithetic ? 2 : 1);
    List<Value> values = new ArrayList<>();
    for (int k = 0; k < options.size(); k++) {
      Regression regression = new Regression(sums, STRIDE * k, draws);
      double delta = sums[STRIDE * k + DELTA] / paths;
      // To first order, rescaling to a martingale takes out delta times the underlying's error.
      Sampled price =
          method == Method.CONTROL_VARIATES
              ? regression.controlled()
              : regression.less(method == Method.MARTINGALE ? delta : 0, 0);
      values.add(
          new Value(
              price,
              delta,
              sums[STRIDE * k + GAMMA] / paths / (2 * window()),
              sums[end] / paths,
              (long) sums[STRIDE * k + EXERCISED],
              (long) sums[end + 1]));
    }
    return values;
  }

  private double window() {
    return WINDOW * Math.sqrt(twinVariance);
  }

  /** The twin's total variance. Any value is unbiased; a separate block finds a good one. */
  private double pilotVariance() {
    Paths paths = experiment.paths(Paths.Drift.RISK_NEUTRAL, false);
    experiment.restart(paths, -1);
    double[] totals = new double[paths.width];
    for (int step = 0; step < experiment.steps; step++) {
      paths.step();
      Matrices.addTo(totals, 1, paths.variance);
    }
    Arrays.sort(totals);
    return Math.max(1e-12, totals[totals.length / 2]);
  }

  private final class Worker implements Experiment.Worker {

    private final int end;
    private final Paths paths = experiment.paths(Paths.Drift.RISK_NEUTRAL, antithetic);
    private final Paths share =
        method == Method.TWO_PROBABILITY ? experiment.paths(Paths.Drift.SHARE, antithetic) : paths;
    private final int width = paths.width;

    /**
     * The discounted underlying, its excess over its mean of 1, the discount factor, and the twin.
     */
    private final double[] underlying = new double[width];

    private final double[] excess = new double[width];
    private final double[] discounts = new double[width];
    private final double[] twin = new double[width];
    private final double[] payoffs = new double[width];
    private final double[] twinPayoffs = new double[width];

    Worker(int end) {
      this.end = end;
    }

    @Override
    public void run(long block, int count, double[] sums) {
      simulate(block);
      for (int k = 0; k < options.size(); k++) {
        measure(options.get(k), count, sums, STRIDE * k);
      }
      for (int p = 0; p < count; p++) {
        sums[end] += discounts[p] + (antithetic ? discounts[p + width / 2] : 0);
      }
      sums[end + 1] += Experiment.negatives(paths, count, antithetic);
    }

    private void simulate(long block) {
      experiment.restart(paths, block);
      Arrays.fill(twin, 0);
      for (int step = 0; step < experiment.steps; step++) {
        paths.step();
        Matrices.addTo(twin, 1, paths.shock);
      }
      if (method == Method.TWO_PROBABILITY) {
        experiment.restart(share, block);
        IntStream.range(0, experiment.steps).forEach(step -> share.step());
      }
      double growth = experiment.carry() * experiment.steps;
      double perStep = Math.sqrt(twinVariance / Math.max(1, experiment.steps));
      for (int p = 0; p < width; p++) {
        underlying[p] = scale * Math.exp(paths.logPrice[p] - paths.rates[p] - growth);
        excess[p] = underlying[p] - 1;
        discounts[p] = experiment.ownRate ? Math.exp(-paths.rates[p]) : experiment.discount;
        twin[p] = Math.exp(perStep * twin[p] - twinVariance / 2);
      }
    }

    private void measure(European option, int count, double[] sums, int offset) {
      double strike = option.strike() / experiment.prepaidForward;
      double sign = option.type() == OptionType.CALL ? 1 : -1;
      double twinStrike = strike * experiment.discount;
      double twinPrice =
          experiment.steps == 0
              ? 0
              : new Contract(sign > 0, 1, twinStrike, 1, 1).price(Math.sqrt(twinVariance));
      double logStrike = Math.log(option.strike() / experiment.spot);
      double window = window();
      for (int p = 0; p < width; p++) {
        double gain = sign * (underlying[p] - strike * discounts[p]);
        double exercised = gain > 0 ? 1 : 0;
        double shares =
            method == Method.TWO_PROBABILITY
                ? (sign * (share.logPrice[p] - logStrike) > 0 ? 1 : 0)
                : exercised * underlying[p];
        payoffs[p] = sign * (shares - exercised * strike * discounts[p]);
        twinPayoffs[p] =
            experiment.steps == 0 ? 0 : Math.max(0, sign * (twin[p] - twinStrike)) - twinPrice;
        if ((antithetic ? p % (width / 2) : p) < count) {
          sums[offset + DELTA] += sign * shares;
          sums[offset + GAMMA] += Math.abs(gain) < window * underlying[p] ? underlying[p] : 0;
          sums[offset + EXERCISED] += exercised;
        }
      }
      Regression.add(sums, offset, payoffs, excess, twinPayoffs, count, antithetic);
    }
  }
}
