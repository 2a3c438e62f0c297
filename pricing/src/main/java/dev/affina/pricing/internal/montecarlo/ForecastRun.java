package dev.affina.pricing.internal.montecarlo;

import static java.util.Objects.requireNonNull;

import dev.affina.engine.Forecaster;
import dev.affina.engine.Simulator;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.forecast.RecursionMoments;
import dev.affina.simulation.Sampled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One set of paths under the physical measure, read at each horizon of a forecast. */
final class ForecastRun {
  private static final int FEWEST_IN_TAIL = 10;
  private static final long MOST_KEPT = 8_000_000;

  private final Forecaster.Task task;
  private final double[] residuals;
  private final long draws;
  private final double independent;
  private final int longest;
  private final Map<Integer, LowerTail> tails = new HashMap<>();

  /** For each number of steps, the paths on which a variance has been negative by then. */
  private final long[] negatives;

  /** Without residuals, the shocks follow the model's law. */
  ForecastRun(Forecaster.Task task, double[] residuals) {
    this.task = task;
    this.residuals = residuals;
    draws = task.simulation().paths();
    independent =
        residuals.length == 0 ? (double) draws : 1 / (1.0 / draws + 1.0 / residuals.length);
    longest = Collections.max(task.steps());
    negatives = new long[longest + 1];
    double lowest = task.levels().get(0);
    if (draws * lowest < FEWEST_IN_TAIL) {
      throw new InvalidInputException(
          "A level of "
              + Text.number(lowest)
              + " needs at least "
              + Text.count((long) Math.ceil(FEWEST_IN_TAIL / lowest), "path")
              + "; give more (--paths).");
    }
    long kept = SampledLaw.needed(Collections.max(task.levels()), draws, independent);
    if (kept * task.steps().size() > MOST_KEPT) {
      throw new InvalidInputException(
          "The tails of "
              + Text.count(draws, "path")
              + " at "
              + Text.count(task.steps().size(), "horizon")
              + " are too many to hold; ask for fewer of either.");
    }
    task.steps().forEach(steps -> tails.put(steps, new LowerTail((int) kept)));
  }

  Map<Integer, Forecaster.Law> laws() {
    Experiment experiment =
        new Experiment(
            new Simulator.Scenario(
                task.kernel(),
                task.kernel(),
                task.state(),
                Maturity.ofSteps(longest),
                Market.of(1, task.rate())),
            task.simulation());
    Paths paths = experiment.paths(Paths.Drift.PHYSICAL, false);
    paths.resampleFrom(residuals);
    for (long first = 0; first < draws; first += paths.width) {
      experiment.restart(paths, first / paths.width);
      runBlock(paths, (int) Math.min(paths.width, draws - first));
    }
    Optional<RecursionMoments> exact =
        residuals.length > 0
            ? Optional.empty()
            : RecursionMoments.of(task.kernel(), task.state().toArray(), longest);
    Map<Integer, Forecaster.Law> laws = new HashMap<>();
    task.steps().forEach(steps -> laws.put(steps, law(steps, exact)));
    return laws;
  }

  private void runBlock(Paths paths, int count) {
    double[] before = new double[count];
    for (int step = 1; step <= longest; step++) {
      LowerTail tail = tails.get(step);
      if (tail != null) {
        negatives[step] += Experiment.negatives(paths, count, false);
        System.arraycopy(paths.logPrice, 0, before, 0, task.cumulative() ? 0 : count);
      }
      paths.step();
      for (int p = 0; tail != null && p < count; p++) {
        tail.add(paths.logPrice[p] - before[p]);
      }
    }
  }

  private Forecaster.Law law(int steps, Optional<RecursionMoments> exact) {
    LowerTail tail = requireNonNull(tails.get(steps));
    if (!tail.isFinite()) {
      throw new NumericalException(
          "The variance overflowed on some paths within "
              + Text.count(steps, "step")
              + "; check the parameters, or forecast fewer steps.");
    }
    Sampled variance =
        exact
            .map(moments -> new Sampled(moments.variance(steps, task.cumulative()), 0))
            .orElseGet(tail::variance);
    List<String> warnings = new ArrayList<>();
    if (negatives[steps] > 0 && !task.kernel().inContinuousTime()) {
      warnings.add(
          "The variance turned negative, and was taken as zero, on "
              + Text.format("%,d", negatives[steps])
              + " of "
              + Text.count(draws, "path")
              + " within "
              + Text.count(steps, "step")
              + ".");
    }
    if (variance.standardError() > 0.1 * variance.value()) {
      warnings.add(
          "A few paths make up the variance at "
              + Text.count(steps, "step")
              + ", which may not exist; the value at risk is not affected.");
    }
    return new SampledLaw(
        exact.map(moments -> moments.mean(steps, task.cumulative())).orElseGet(tail::mean),
        variance.value(),
        variance.standardError(),
        tail.lowest(),
        draws,
        independent,
        task.levels(),
        warnings);
  }
}
