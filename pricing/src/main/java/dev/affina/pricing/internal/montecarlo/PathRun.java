package dev.affina.pricing.internal.montecarlo;

import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.simulation.Payoff;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions.Method;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Prices any payoff of the closes. */
final class PathRun implements Experiment.Worker {

  private final Experiment experiment;
  private final Payoff payoff;
  private final double[] means;
  private final Paths paths;
  private final double[][] closes;
  private final double[] values;

  /**
   * The excess over 1 of the discounted underlying at the end, and of its average along the path.
   */
  private final double[] last;

  private final double[] average;

  private PathRun(Experiment experiment, Payoff payoff, double[] means) {
    this.experiment = experiment;
    this.payoff = payoff;
    this.means = means;
    paths = experiment.paths(Paths.Drift.RISK_NEUTRAL, experiment.options.antithetic());
    closes = new double[paths.width][experiment.steps + 1];
    values = new double[paths.width];
    last = new double[paths.width];
    average = new double[paths.width];
  }

  static Simulation.Price price(Experiment experiment, Payoff payoff) {
    Method method = experiment.options.method();
    if (method == Method.TWO_PROBABILITY) {
      throw new InvalidInputException(
          "The two-probability formula prices European options only; choose another method.");
    }
    experiment.requireEnoughToPrice();
    boolean antithetic = experiment.options.antithetic();
    double[] means =
        method == Method.MARTINGALE
            ? meanUnderlying(experiment, 1)
            : DoubleStream.generate(() -> 1).limit(experiment.steps + 1L).toArray();
    double[] sums =
        experiment.sum(
            Regression.SIZE + 1, antithetic, () -> new PathRun(experiment, payoff, means));
    Regression regression = new Regression(sums, 0, experiment.draws(antithetic));
    // The gain from the martingale correction depends on the payoff, so its standard error ignores
    // it.
    return new Simulation.Price(
        method == Method.CONTROL_VARIATES ? regression.controlled() : regression.less(0, 0),
        (long) sums[Regression.SIZE]);
  }

  /**
   * The sample mean of the discounted underlying at each step from the first given. A second pass
   * over the same draws divides by it, which needs no memory of the paths and leaves no bias from
   * blocks.
   */
  static double[] meanUnderlying(Experiment experiment, int first) {
    boolean antithetic = experiment.options.antithetic();
    double[] sums =
        experiment.sum(
            experiment.steps + 1,
            antithetic,
            () -> {
              Paths paths = experiment.paths(Paths.Drift.RISK_NEUTRAL, antithetic);
              int mirror = antithetic ? paths.width / 2 : 0;
              return (block, count, totals) -> {
                experiment.restart(paths, block);
                totals[0] += count;
                for (int step = 1; step <= experiment.steps; step++) {
                  paths.step();
                  for (int p = 0; step >= first && p < count; p++) {
                    totals[step] +=
                        (Math.exp(paths.logPrice[p] - paths.rates[p])
                                + Math.exp(paths.logPrice[p + mirror] - paths.rates[p + mirror]))
                            / 2;
                  }
                }
              };
            });
    return IntStream.range(0, sums.length)
        .mapToDouble(step -> sums[step] / sums[0] * Math.exp(-experiment.carry() * step))
        .toArray();
  }

  @Override
  public void run(long block, int count, double[] sums) {
    experiment.restart(paths, block);
    Arrays.fill(average, 0);
    for (int step = 1; step <= experiment.steps; step++) {
      paths.step();
      double shrink = Math.exp(-experiment.carry() * step);
      for (int p = 0; p < paths.width; p++) {
        double growth = Math.exp(paths.logPrice[p]) / means[step];
        closes[p][step] = experiment.spot * growth;
        last[p] = growth * shrink * (experiment.ownRate ? Math.exp(-paths.rates[p]) : 1) - 1;
        average[p] += last[p] / experiment.steps;
      }
    }
    for (int p = 0; p < paths.width; p++) {
      closes[p][0] = experiment.spot;
      values[p] = payoff.of(closes[p]) * experiment.discount * Math.exp(-paths.rates[p]);
      if (!Double.isFinite(values[p])) {
        throw new NumericalException(
            "The payoff is "
                + values[p]
                + " on a path that ends at "
                + Text.number(closes[p][experiment.steps])
                + "; make it finite for every path.");
      }
    }
    Regression.add(sums, 0, values, last, average, count, experiment.options.antithetic());
    sums[Regression.SIZE] += Experiment.negatives(paths, count, experiment.options.antithetic());
  }
}
