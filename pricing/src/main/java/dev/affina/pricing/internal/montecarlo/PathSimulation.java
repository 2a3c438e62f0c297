package dev.affina.pricing.internal.montecarlo;

import dev.affina.data.Returns;
import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import dev.affina.option.European;
import dev.affina.option.OptionType;
import dev.affina.pricing.internal.black.Contract;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Payoff;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A {@link Simulation} on blocks of paths. Only pricing uses antithetic pairs. */
record PathSimulation(Experiment experiment) implements Simulation {

  /**
   * For each step: four powers of the log return, two of the price, the variance, the negative
   * paths.
   */
  private static final int STRIDE = 8;

  @Override
  public Price price(Payoff payoff) {
    return PathRun.price(experiment, payoff);
  }

  @Override
  public List<Horizon> horizons(Measure measure) {
    double[] sums =
        experiment.sum(
            STRIDE * experiment.steps,
            false,
            () -> {
              Paths paths = paths(measure);
              return (block, count, totals) -> {
                experiment.restart(paths, block);
                for (int step = 0; step < experiment.steps; step++) {
                  paths.step();
                  accumulate(paths, count, totals, STRIDE * step);
                }
              };
            });
    return IntStream.range(0, experiment.steps)
        .mapToObj(
            step -> horizon(step + 1, Arrays.copyOfRange(sums, STRIDE * step, STRIDE * (step + 1))))
        .toList();
  }

  @Override
  public void forEachPath(Measure measure, PathVisitor visitor) {
    Paths paths = paths(measure);
    double[][] returns = new double[paths.width][experiment.steps];
    double[][] variances = new double[paths.width][experiment.steps];
    long total = experiment.options.paths();
    for (long first = 0; first < total; first += paths.width) {
      experiment.restart(paths, first / paths.width);
      for (int step = 0; step < experiment.steps; step++) {
        double[] before = paths.logPrice.clone();
        paths.step();
        for (int p = 0; p < paths.width; p++) {
          returns[p][step] = paths.logPrice[p] - before[p];
          variances[p][step] = paths.variance[p];
        }
      }
      for (int p = 0; p < Math.min(paths.width, total - first); p++) {
        if (!Matrices.isFinite(returns[p])) {
          throw new NumericalException(
              "The variance overflowed on path "
                  + (first + p + 1)
                  + "; check the parameters, or simulate fewer steps.");
        }
        visitor.visit(first + p + 1, returns[p], variances[p]);
      }
    }
  }

  @Override
  public Benchmarks benchmarks(OptionType type, double strike) {
    experiment.requireEnoughToPrice();
    Contract listed =
        Contract.of(
            new European(type, strike, experiment.scenario.maturity()),
            experiment.scenario.market());
    // With one year to run, Black's volatility is the root of the total variance.
    Contract contract = new Contract(listed.call(), listed.forward(), strike, listed.discount(), 1);
    double[] sums =
        experiment.sum(
            3,
            false,
            () -> {
              Paths paths = paths(Measure.PHYSICAL);
              return (block, count, totals) -> {
                experiment.restart(paths, block);
                double[] variances = new double[paths.width];
                for (int step = 0; step < experiment.steps; step++) {
                  paths.step();
                  Matrices.addTo(variances, 1, paths.variance);
                }
                for (int p = 0; p < count; p++) {
                  double timeValue = contract.price(Math.sqrt(variances[p])) - contract.floor();
                  totals[0] += variances[p];
                  totals[1] += timeValue;
                  totals[2] += timeValue * timeValue;
                }
              };
            });
    return new Benchmarks(
        contract.price(Math.sqrt(sums[0] / count())), mean(sums[1], sums[2], 1, contract.floor()));
  }

  private Paths paths(Measure measure) {
    return experiment.paths(
        measure == Measure.PHYSICAL ? Paths.Drift.PHYSICAL : Paths.Drift.RISK_NEUTRAL, false);
  }

  private static void accumulate(Paths paths, int count, double[] sums, int offset) {
    for (int p = 0; p < count; p++) {
      double x = paths.logPrice[p];
      double gain = Math.exp(x) - 1;
      sums[offset] += x;
      sums[offset + 1] += x * x;
      sums[offset + 2] += x * x * x;
      sums[offset + 3] += x * x * x * x;
      sums[offset + 4] += gain;
      sums[offset + 5] += gain * gain;
      sums[offset + 6] += paths.variance[p];
    }
    sums[offset + 7] += Experiment.negatives(paths, count, false);
  }

  private Horizon horizon(int steps, double[] sums) {
    double[] raw = Matrices.scaled(1 / count(), sums);
    double mean = raw[0];
    double variance = count() == 1 ? 0 : Math.max(0, raw[1] - mean * mean);
    double third = raw[2] - 3 * mean * raw[1] + 2 * Math.pow(mean, 3);
    double fourth = raw[3] - 4 * mean * raw[2] + 6 * mean * mean * raw[1] - 3 * Math.pow(mean, 4);
    return new Horizon(
        steps,
        mean(sums[4], sums[5], experiment.spot, experiment.spot),
        mean,
        Math.sqrt(variance),
        variance > 0 ? third / Math.pow(variance, 1.5) : 0,
        variance > 0 ? fourth / (variance * variance) : 0,
        experiment.scenario.physical().inContinuousTime()
            ? experiment.scenario.maturity().volatilityOf(raw[6])
            : Math.sqrt(Returns.STEPS_PER_YEAR * raw[6]),
        (long) sums[7]);
  }

  private Sampled mean(double sum, double squares, double scale, double base) {
    double mean = sum / count();
    return new Sampled(
        base + scale * mean,
        scale * Math.sqrt(Math.max(0, squares / count() - mean * mean) / Math.max(1, count() - 1)));
  }

  private double count() {
    return (double) experiment.options.paths();
  }
}
