package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * For a model whose rate is a state: the rate's parameters from the rates alone, then the others
 * from the returns. The second step's standard errors take the first step's estimates as given.
 */
@AutoService(Estimator.class)
public final class TwoStep implements Estimator {

  @Override
  public String id() {
    return "two-step";
  }

  @Override
  public int priority() {
    return 2;
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return data instanceof Returns
        && kernel instanceof AffineGarch garch
        && garch.rateState().isPresent();
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    LikelihoodGoal goal = LikelihoodGoal.of(data, engines);
    List<String> warnings = goal.check(model, options);
    Stages stages = new Stages(model, goal, options);
    Estimate first = stages.first().estimate();
    Estimate second = stages.second().estimate();
    Map<Method, Map<String, StandardError>> errors = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      errors.put(
          method,
          second.parameters().names().stream()
              .collect(
                  Collectors.toMap(
                      name -> name,
                      name ->
                          (stages.firstNames().contains(name) ? first : second)
                              .standardError(name, method))));
    }
    Convergence convergence =
        first.convergence() == Convergence.CONVERGED ? second.convergence() : first.convergence();
    return Estimate.of(
            second.parameters(),
            second.logLikelihood(),
            convergence,
            first.estimated() + second.estimated())
        .withEstimatedFromRates(first.estimated())
        .withStandardErrors(errors)
        .withSearch(
            "in two steps; for the rate "
                + first.search()
                + ", and for the returns "
                + second.search(),
            Stream.concat(first.activeConstraints().stream(), second.activeConstraints().stream())
                .distinct()
                .toList())
        .withWarnings(warnings)
        .withWarnings(first.warnings())
        .withWarnings(second.warnings());
  }
}
