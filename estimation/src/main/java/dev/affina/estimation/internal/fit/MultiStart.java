package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Parallel;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Searches roughly from every start, then precisely from the best few ends. */
final class MultiStart {

  private static final double ROUGH = 1e-3;
  private static final double PRECISE = 1e-9;
  private static final int FINALISTS = 4;

  /** Log-likelihoods this close are one optimum for the purpose of counting starts. */
  private static final double SAME_OPTIMUM = 0.05;

  /** A later start must win by this much, so that rounding never chooses between equal optima. */
  private static final double TIE = 1e-7;

  private final Supplier<Criterion> criteria;
  private final Optimiser optimiser;
  private final FitOptions options;

  /** The best end, and how many of the starts reached it. */
  record Outcome(Optimiser.Result best, int starts, int agreeing) {}

  MultiStart(Supplier<Criterion> criteria, Optimiser optimiser, FitOptions options) {
    this.criteria = criteria;
    this.optimiser = optimiser;
    this.options = options;
  }

  Outcome search(String stage, List<double[]> starts) {
    int total = starts.size() + Math.min(FINALISTS, starts.size());
    AtomicInteger done = new AtomicInteger();
    Runnable tick = () -> options.progress().report(stage, done.incrementAndGet(), total);
    List<Optimiser.Result> ends = minimise(starts, ROUGH, tick);
    List<double[]> finalists =
        IntStream.range(0, ends.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> ends.get(i).value()))
            .limit(FINALISTS)
            .sorted()
            .map(i -> ends.get(i).x())
            .toList();
    Optimiser.Result best =
        minimise(finalists, PRECISE, tick).stream()
            .reduce((first, second) -> beats(second, first) ? second : first)
            .orElseThrow();
    long agreeing = ends.stream().filter(end -> end.value() < best.value() + SAME_OPTIMUM).count();
    return new Outcome(best, starts.size(), (int) Math.max(1, agreeing));
  }

  private static boolean beats(Optimiser.Result challenger, Optimiser.Result holder) {
    boolean onlyChallengerConverged =
        challenger.convergence() == Convergence.CONVERGED
            && holder.convergence() != Convergence.CONVERGED;
    return challenger.value() < holder.value() + (onlyChallengerConverged ? TIE : -TIE);
  }

  private List<Optimiser.Result> minimise(List<double[]> starts, double tolerance, Runnable tick) {
    return Parallel.map(
        starts,
        options.threads(),
        start -> {
          Optimiser.Result result = optimiser.minimise(criteria.get(), start, tolerance);
          tick.run();
          return result;
        });
  }
}
