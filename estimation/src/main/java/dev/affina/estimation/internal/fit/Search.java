package dev.affina.estimation.internal.fit;

import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.engine.Filter;
import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The search for one model's maximum, which first fits every model that it nests. */
final class Search {

  private final Observations data;
  private final Engines engines;
  private final Map<String, Optional<Parameters>> nestedFits = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** A search's end, with the criterion in whose coordinates it lies. */
  record Found(Criterion criterion, MultiStart.Outcome outcome) {}

  Search(Observations data, Engines engines) {
    this.data = data;
    this.engines = engines;
  }

  List<String> warnings() {
    return warnings;
  }

  Found run(Coordinates coordinates, FitOptions options) {
    ModelProvider model = coordinates.model();
    Filter filter =
        Filter.choose(
            engines,
            options.filter(),
            model.kernel(model.parameters().typical(data.variance())),
            data);
    Optimiser optimiser = engines.get(Optimiser.class, options.optimiser());
    Supplier<Criterion> criteria =
        () -> new LikelihoodCriterion(coordinates, filter.likelihood(data, options.seed()));
    Criterion criterion = criteria.get();
    if (coordinates.dimension() == 0) {
      return new Found(criterion, new MultiStart.Outcome(withNothingFree(criterion), 1, 1));
    }
    Starts source = new Starts(criterion, data, options.seed());
    List<double[]> starts = new ArrayList<>();
    for (Nesting nesting : model.nests()) {
      nested(nesting.model(), options)
          .ifPresent(optimum -> starts.addAll(source.from(nesting, optimum)));
    }
    starts.addAll(source.drawn(options.starts().orElse(defaultStarts(coordinates.dimension()))));
    return new Found(
        criterion,
        new MultiStart(criteria, optimiser, options).search("fitting " + model.id(), starts));
  }

  /** Local maxima multiply with the number of parameters. */
  private static int defaultStarts(int dimension) {
    return Math.max(4, dimension * dimension / 3);
  }

  private static Optimiser.Result withNothingFree(Criterion criterion) {
    double[] x = {};
    boolean feasible =
        Arrays.stream(criterion.slacks(x)).allMatch(slack -> slack >= 0)
            && Double.isFinite(criterion.value(x));
    return new Optimiser.Result(
        x, criterion.value(x), feasible ? Convergence.CONVERGED : Convergence.INFEASIBLE, 0);
  }

  private Optional<Parameters> nested(String id, FitOptions options) {
    // The empty entry also ends the recursion if two models claim to nest each other.
    Optional<Parameters> known = nestedFits.putIfAbsent(id, Optional.empty());
    if (known != null) {
      return known;
    }
    Optional<Parameters> optimum = engines.findModel(id).flatMap(model -> optimum(model, options));
    if (optimum.isEmpty()) {
      warnings.add(
          "The nested model "
              + id
              + " is not installed or could not be fitted, so it gave no start.");
    }
    nestedFits.put(id, optimum);
    return optimum;
  }

  private Optional<Parameters> optimum(ModelProvider model, FitOptions outer) {
    FitOptions options =
        outer
            .withoutNames()
            .withVarianceTargeting(
                outer.varianceTargeting() && model.varianceIntercept().isPresent());
    Coordinates coordinates = new Coordinates(model, data.variance(), options);
    Optimiser.Result best = run(coordinates, options).outcome().best();
    return best.convergence() == Convergence.INFEASIBLE
        ? Optional.empty()
        : Optional.of(coordinates.parameters(best.x()));
  }
}
