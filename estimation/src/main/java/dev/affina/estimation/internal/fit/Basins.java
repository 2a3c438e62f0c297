package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The minima that earlier starts have found, so that a later one can stop on entering one's basin.
 *
 * <p>Starts run at the same time, and one may not yet know of an earlier one's minimum. It then
 * only runs on further along the same path. Each path is therefore judged again, in the order of
 * the starts, and the outcome is the same on any number of threads.
 */
final class Basins {

  /** A basin reaches this far above its minimum, in log-likelihood points. */
  private static final double DEPTH = 1;

  /** And this far along each variable, relative to its size. */
  private static final double REACH = 0.2;

  /** With fewer observations a search may cross a basin and go on to a better minimum. */
  private static final int LEAST_OBSERVATIONS = 2000;

  private final boolean trusted;
  private final List<Minimum> known = new CopyOnWriteArrayList<>();
  private final Map<Integer, Path> waiting = new HashMap<>();
  private final List<Optimiser.Result> ends = new ArrayList<>();

  /** A point on a search's path, in the search's own variables. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] x, double value, double[] gradient) {}

  private record Path(List<Step> steps, Optimiser.Result end) {}

  private record Minimum(Step bottom, Optimiser.Result end) {

    /**
     * Whether a step is near, and on the wall of a bowl with this bottom. There the tangent falls
     * twice as far as the objective on the way down, or as far if the bottom is on a bound.
     */
    boolean holds(Step step) {
      double height = step.value() - bottom.value();
      boolean near = height <= DEPTH;
      double fall = 0;
      for (int i = 0; near && i < step.x().length; i++) {
        double distance = step.x()[i] - bottom.x()[i];
        near = Math.abs(distance) <= REACH * Math.max(1, Math.abs(bottom.x()[i]));
        fall += step.gradient()[i] * distance;
      }
      return near && fall >= height && fall <= 3 * height;
    }
  }

  Basins(int observations) {
    trusted = observations >= LEAST_OBSERVATIONS;
  }

  /** Runs the search from one start, giving it a test of whether it may stop at a step. */
  void search(int order, Function<Predicate<Step>, Optimiser.Result> search) {
    List<Step> steps = new ArrayList<>();
    Optimiser.Result end =
        search.apply(step -> trusted && steps.add(step) && holding(step).isPresent());
    judge(order, new Path(steps, end));
  }

  /** The end of each start in order. Starts that entered one basin share one result. */
  synchronized List<Optimiser.Result> ends() {
    return List.copyOf(ends);
  }

  private synchronized void judge(int order, Path finished) {
    waiting.put(order, finished);
    for (Path path = waiting.remove(ends.size());
        path != null;
        path = waiting.remove(ends.size())) {
      Optional<Minimum> entered = Optional.empty();
      for (int i = 0; i < path.steps().size() && entered.isEmpty(); i++) {
        entered = holding(path.steps().get(i));
      }
      ends.add(entered.map(Minimum::end).orElse(path.end()));
      if (entered.isEmpty()
          && path.end().convergence() == Convergence.CONVERGED
          && !path.steps().isEmpty()) {
        known.add(new Minimum(path.steps().get(path.steps().size() - 1), path.end()));
      }
    }
  }

  private Optional<Minimum> holding(Step step) {
    for (Minimum minimum : known) {
      if (minimum.holds(step)) {
        return Optional.of(minimum);
      }
    }
    return Optional.empty();
  }
}
