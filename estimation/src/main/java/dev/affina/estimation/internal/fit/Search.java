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

  /** Far more than a rough search leaves of the log-likelihood. */
  private static final double CLEAR_GAIN = 0.1;

  private final Goal goal;
  private final Engines engines;
  private final Map<String, Optional<Parameters>> nestedFits = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Whether a nested model with few starts is fitted only roughly, and the best value of those. */
  private boolean roughLeads = true;

  private double bestRoughLead = Double.POSITIVE_INFINITY;

  Search(Goal goal, Engines engines) {
    this.goal = goal;
    this.engines = engines;
  }

  /** The optimum; an error if no feasible point is found. */
  Optimum run(ModelProvider model, FitOptions options) {
    Optimum optimum = attempt(model, options, false);
    if (optimum.value() > bestRoughLead - CLEAR_GAIN) {
      // The nested model's exact optimum might be the higher one, so it is needed after all.
      roughLeads = false;
      nestedFits.clear();
      warnings.clear();
      optimum = attempt(model, options, false);
    }
    return optimum.orThrow();
  }

  /** The optimum that a search from one given point reaches. */
  Optimum from(Parameters start, ModelProvider model, FitOptions options) {
    Coordinates coordinates = goal.coordinates(model, options);
    return coordinates.dimension() == 0
        ? run(model, options)
        : best(goal.criterion(coordinates, true), List.of(coordinates.of(start)), false).orThrow();
  }

  /** The best parameters, if any are feasible. */
  Optional<Parameters> lead(ModelProvider model, FitOptions options) {
    return Optional.of(attempt(model, options, true))
        .filter(Optimum::isFeasible)
        .map(Optimum::parameters);
  }

  private Optimum attempt(ModelProvider model, FitOptions options, boolean isLead) {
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
          criterion,
          List.of(
              coordinates.of(
                  Nesting.of(model.id(), Map.of())
                      .embedding()
                      .embed(given, coordinates.model().start(goal.data(), () -> 0.5)))),
          isLead);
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
    return best(criterion, starts, isLead);
  }

  private Optimum best(Criterion criterion, List<double[]> starts, boolean isLead) {
    Coordinates coordinates = criterion.coordinates;
    MultiStart search =
        new MultiStart(
            goal, criterion, engines.get(Optimiser.class, coordinates.options().optimiser()));
    boolean rough = isLead && roughLeads && starts.size() <= MultiStart.FEW;
    Optimum optimum =
        new Optimum(
            criterion,
            search.search(starts, rough),
            goal.effort(coordinates.dimension()),
            warnings);
    bestRoughLead = rough ? Math.min(bestRoughLead, optimum.value()) : bestRoughLead;
    return optimum;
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
