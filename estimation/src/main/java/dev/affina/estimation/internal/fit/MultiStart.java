package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Searches roughly from every start, then precisely from the best few ends. */
final class MultiStart {

  private final Goal goal;
  private final Coordinates coordinates;
  private final Optimiser optimiser;
  private final Goal.Effort effort;

  /** The best end, and how many of the starts reached it. */
  record Outcome(Optimiser.Result best, int starts, int agreeing) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(int order, double[] x, double value) {

    static Candidate of(int order, double[] x, Criterion criterion) {
      return new Candidate(
          order, x, criterion.isFeasible(x) ? criterion.value(x) : Double.POSITIVE_INFINITY);
    }
  }

  MultiStart(Goal goal, Coordinates coordinates, Optimiser optimiser) {
    this.goal = goal;
    this.coordinates = coordinates;
    this.optimiser = optimiser;
    effort = goal.effort(coordinates.dimension());
  }

  Outcome search(List<double[]> starts) {
    if (starts.size() == 1) {
      return new Outcome(minimise(starts, true, () -> {}).get(0), 1, 1);
    }
    int finals = Math.min(effort.finalists(), (starts.size() + 3) / 4);
    int total = starts.size() + finals;
    AtomicInteger done = new AtomicInteger();
    Runnable tick =
        () ->
            coordinates
                .options()
                .progress()
                .report(
                    goal.verb() + " " + coordinates.model().id(), done.incrementAndGet(), total);
    List<Optimiser.Result> ends = minimise(starts, false, tick);
    // A rough criterion may differ a little, so ends are ranked by the precise one, and a start
    // that
    // is better there than its end is kept: it may be a nested model's optimum.
    Criterion precise = goal.criterion(coordinates, true);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      Candidate start = Candidate.of(i, starts.get(i), precise);
      Candidate end = Candidate.of(i, ends.get(i).x(), precise);
      candidates.add(start.value() < end.value() ? start : end);
    }
    List<double[]> finalists =
        candidates.stream()
            .sorted(Comparator.comparingDouble(Candidate::value))
            .limit(finals)
            .sorted(Comparator.comparingInt(Candidate::order))
            .map(Candidate::x)
            .toList();
    Optimiser.Result best =
        minimise(finalists, true, tick).stream()
            .reduce((first, second) -> beats(second, first) ? second : first)
            .orElseThrow();
    double roughBest = ends.stream().mapToDouble(Optimiser.Result::value).min().orElseThrow();
    long agreeing =
        ends.stream().filter(end -> end.value() < roughBest + effort.sameOptimum()).count();
    return new Outcome(best, starts.size(), (int) Math.max(1, agreeing));
  }

  /** A later start must win by a margin, so that rounding never chooses between equal optima. */
  private boolean beats(Optimiser.Result challenger, Optimiser.Result holder) {
    double tie = 100 * effort.precise();
    boolean onlyChallengerConverged =
        challenger.convergence() == Convergence.CONVERGED
            && holder.convergence() != Convergence.CONVERGED;
    return challenger.value() < holder.value() + (onlyChallengerConverged ? tie : -tie);
  }

  private List<Optimiser.Result> minimise(List<double[]> starts, boolean precise, Runnable tick) {
    return Parallel.map(
        starts,
        coordinates.options().threads(),
        start -> {
          Optimiser.Result result =
              Straightened.minimise(
                  optimiser,
                  goal.criterion(coordinates, precise),
                  start,
                  precise ? effort.precise() : effort.rough());
          tick.run();
          return result;
        });
  }
}
