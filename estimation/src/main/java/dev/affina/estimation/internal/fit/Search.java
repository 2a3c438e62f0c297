package dev.affina.estimation.internal.fit;

import dev.affina.engine.Engines;
import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The search for one model's maximum, which first fits every model that it nests. */
final class Search {

  private final Goal goal;
  private final Engines engines;
  private final Map<String, Optional<Parameters>> nestedFits = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  Search(Goal goal, Engines engines) {
    this.goal = goal;
    this.engines = engines;
  }

  /** The optimum; an error if no feasible point is found. */
  Optimum run(ModelProvider model, FitOptions options) {
    return attempt(model, options).orThrow();
  }

  /** The optimum that a search from one given point reaches. */
  Optimum from(Parameters start, ModelProvider model, FitOptions options) {
    Coordinates coordinates = goal.coordinates(model, options);
    return coordinates.dimension() == 0
        ? run(model, options)
        : best(coordinates, List.of(coordinates.of(start))).orThrow();
  }

  /** The best parameters, if any are feasible. */
  Optional<Parameters> lead(ModelProvider model, FitOptions options) {
    return Optional.of(attempt(model, options))
        .filter(Optimum::isFeasible)
        .map(Optimum::parameters);
  }

  private Optimum attempt(ModelProvider model, FitOptions options) {
    Coordinates coordinates = goal.coordinates(model, options);

    Criterion criterion = goal.criterion(coordinates, true);
    Goal.Effort effort = goal.effort(coordinates.dimension());
    if (coordinates.dimension() == 0) {
      return new Optimum(
          criterion, new MultiStart.Outcome(withNothingFree(criterion), 1, 1), effort, warnings);
    }
    if (options.start().isPresent()) {
      Parameters given = options.start().get();
      given.names().forEach(coordinates.model().parameters()::parameter);
      return best(
          coordinates,
          List.of(
              coordinates.of(
                  Nesting.at(model.id(), Map.of())
                      .embedding()
                      .embed(given, coordinates.model().start(goal.data(), () -> 0.5)))));
    }
    Starts source = new Starts(criterion, goal.data(), options.seed());
    List<double[]> starts = new ArrayList<>();
    for (Nesting nesting : goal.nests(coordinates.model())) {
      nested(nesting, options)
          .ifPresent(optimum -> starts.addAll(source.from(nesting, optimum, effort.perNesting())));
    }
    goal.leads(coordinates).forEach(lead -> starts.add(coordinates.of(lead)));
    starts.addAll(
        source.drawn(
            options
                .starts()
                .orElse(model.randomStarts(goal.data()).orElse(effort.randomStarts()))));
    return best(coordinates, starts);
  }

  private Optimum best(Coordinates coordinates, List<double[]> starts) {
    MultiStart search =
        new MultiStart(
            goal, coordinates, engines.get(Optimiser.class, coordinates.options().optimiser()));
    return new Optimum(
        goal.criterion(coordinates, true),
        search.search(starts),
        goal.effort(coordinates.dimension()),
        warnings);
  }

  private static Optimiser.Result withNothingFree(Criterion criterion) {
    double[] x = {};
    return new Optimiser.Result(
        x,
        criterion.value(x),
        criterion.isFeasible(x) ? Convergence.CONVERGED : Convergence.INFEASIBLE,
        0);
  }

  private Optional<Parameters> nested(Nesting nesting, FitOptions outer) {
    String id = nesting.model() + (nesting.settings().isEmpty() ? "" : " " + nesting.settings());
    // The empty entry also ends the recursion if two models claim to nest each other.
    Optional<Parameters> known = nestedFits.putIfAbsent(id, Optional.empty());
    if (known != null) {
      return known;
    }
    Optional<Parameters> optimum =
        engines
            .findModel(nesting)
            .flatMap(
                model ->
                    lead(
                        model,
                        outer
                            .withoutNames()
                            .withVarianceTargeting(
                                outer.varianceTargeting()
                                    && model.varianceIntercept().isPresent())));
    if (optimum.isEmpty()) {
      warnings.add(
          "The nested model "
              + id
              + " is not installed or could not be fitted, so it gave no start.");
    }
    nestedFits.put(id, optimum);
    return optimum;
  }
}
