package dev.affina.estimation.internal.fit;

import dev.affina.data.Observations;
import dev.affina.internal.Matrices;
import dev.affina.internal.Streams;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;

/** Seeded starting points, drawn from the model's own ranges. */
final class Starts {

  private static final int DRAWS_PER_START = 4;

  private static final int ATTEMPTS = 50;

  private final Criterion criterion;
  private final Observations data;
  private final UniformRandomProvider random;

  private record Candidate(Parameters parameters, double value) {}

  Starts(Criterion criterion, Observations data, long seed) {
    this.criterion = criterion;
    this.data = data;
    random = Streams.of(seed, 0);
  }

  /**
   * The centre of the ranges, then random points. Each of those is the best of a few draws, which
   * avoids hopeless starts without crowding all of them into one basin.
   */
  List<double[]> drawn(int count) {
    List<double[]> starts = new ArrayList<>();
    starts.add(criterion.coordinates.of(model().start(data, () -> 0.5)));
    while (starts.size() < count) {
      Candidate best = draw();
      for (int i = 1; i < (Double.isFinite(best.value()) ? DRAWS_PER_START : ATTEMPTS); i++) {
        Candidate other = draw();
        best = other.value() < best.value() ? other : best;
      }
      starts.add(criterion.coordinates.of(best.parameters()));
    }
    return starts;
  }

  /** A smaller model's optimum, with several draws for the parameters that it leaves open. */
  List<double[]> from(Nesting nesting, Parameters nested, int draws) {
    Set<Parameters> distinct = new LinkedHashSet<>();
    for (int i = 0; i < draws; i++) {
      distinct.add(nesting.embedding().embed(nested, model().start(data, random::nextDouble)));
    }
    return distinct.stream().map(criterion.coordinates::of).toList();
  }

  private Candidate draw() {
    Parameters parameters = model().start(data, random::nextDouble);
    double[] x = criterion.coordinates.of(parameters);
    Kernel kernel = criterion.coordinates.kernel(x);
    boolean stationary =
        Matrices.isFinite(x) && (kernel.isStationary() || !kernel.startsFromLongRun());
    return new Candidate(parameters, stationary ? criterion.value(x) : Double.POSITIVE_INFINITY);
  }

  private ModelProvider model() {
    return criterion.coordinates.model();
  }
}
