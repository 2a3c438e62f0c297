package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Searches roughly from every start, then precisely from the best few ends. */
final class MultiStart {

  /** With no more starts than this, each is searched once and for all. */
  static final int FEW = 2;

  private final Goal goal;
  private final Coordinates coordinates;
  private final Criterion precise;
  private final Optimiser optimiser;
  private final Goal.Effort effort;

  /** The best end, and how many of the starts reached it. */
  record Outcome(Optimiser.Result best, int starts, int agreeing) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(int order, double[] x, double value) {}

  MultiStart(Goal goal, Criterion precise, Optimiser optimiser) {
    this.goal = goal;
    this.precise = precise;
    this.optimiser = optimiser;
    coordinates = precise.coordinates;
    effort = goal.effort(coordinates.dimension());
  }

  /**
   * Finds the best end.
   *
   * @param rough whether few starts are to be searched only roughly
   */
  Outcome search(List<double[]> starts, boolean rough) {
    int finals = starts.size() <= FEW ? 0 : Math.min(effort.finalists(), (starts.size() + 3) / 4);
    int total = starts.size() + finals;
    AtomicInteger done = new AtomicInteger();
    IntConsumer tick =
        count -> {
          if (total > 1 && count > 0) {
            coordinates
                .options()
                .progress()
                .report(goal.verb() + " " + coordinates.model().id(), done.addAndGet(count), total);
          }
        };
    List<Optimiser.Result> ends =
        minimise(
            starts, finals == 0, finals > 0 || rough ? effort.rough() : effort.precise(), tick);
    List<Optimiser.Result> best = ends;
    if (finals > 0) {
      List<double[]> finalists = finalists(starts, ends, finals);
      tick.accept(finals - finalists.size());
      best = minimise(finalists, true, effort.precise(), tick);
    }
    double lowest = ends.stream().mapToDouble(Optimiser.Result::value).min().orElseThrow();
    long agreeing =
        ends.stream().filter(end -> end.value() < lowest + effort.sameOptimum()).count();
    return new Outcome(
        best.stream()
            .reduce((first, second) -> beats(second, first) ? second : first)
            .orElseThrow(),
        starts.size(),
        (int) Math.max(1, agreeing));
  }

  /**
   * A rough criterion may differ a little, so ends are ranked by the precise one. A start that is
   * better there than its end is kept: it may be a nested model's optimum.
   */
  private List<double[]> finalists(List<double[]> starts, List<Optimiser.Result> ends, int count) {
    // Starts that entered one basin share its array.
    IdentityHashMap<double[], Candidate> byPoint = new IdentityHashMap<>();
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      int order = i;
      Candidate start = candidate(order, starts.get(i));
      Candidate end = byPoint.computeIfAbsent(ends.get(i).x(), x -> candidate(order, x));
      candidates.add(start.value() < end.value() ? start : end);
    }
    return candidates.stream()
        .sorted(Comparator.comparingDouble(Candidate::value))
        .limit(count)
        .sorted(Comparator.comparingInt(Candidate::order))
        .map(Candidate::x)
        .distinct()
        .toList();
  }

  private Candidate candidate(int order, double[] x) {
    return new Candidate(
        order, x, precise.isFeasible(x) ? precise.value(x) : Double.POSITIVE_INFINITY);
  }

  /** A later start must win by a margin, so that rounding never chooses between equal optima. */
  private boolean beats(Optimiser.Result challenger, Optimiser.Result holder) {
    double tie = 100 * effort.precise();
    boolean onlyChallengerConverged =
        challenger.convergence() == Convergence.CONVERGED
            && holder.convergence() != Convergence.CONVERGED;
    return challenger.value() < holder.value() + (onlyChallengerConverged ? tie : -tie);
  }

  private List<Optimiser.Result> minimise(
      List<double[]> starts, boolean precisely, double tolerance, IntConsumer tick) {
    // A criterion keeps its working arrays, so one that is done with a start takes the next.
    Queue<Criterion> idle = new ConcurrentLinkedQueue<>(precisely ? List.of(precise) : List.of());
    Basins basins = new Basins(goal.data().size());
    Parallel.map(
        IntStream.range(0, starts.size()).boxed().toList(),
        coordinates.options().threads(),
        order -> {
          Criterion criterion =
              Objects.requireNonNullElseGet(
                  idle.poll(), () -> goal.criterion(coordinates, precisely));
          basins.search(
              order,
              stop ->
                  Straightened.minimise(optimiser, criterion, starts.get(order), tolerance, stop));
          tick.accept(1);
          return idle.add(criterion);
        });
    return basins.ends();
  }
}
