package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.fit.Convergence;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.recursion.Mean;
import dev.affina.recursion.Recursion;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The iterated estimator of Qian and Xu (2023, Appendix C) for GARCH-in-mean. It starts from a fit
 * without the premium, then alternates between the variances and a plain fit to adjusted returns.
 *
 * <p>If the premium has no parameter, it is subtracted from the returns and the rest is refitted.
 * If it has, the whole mean is estimated by least squares and the variance is refitted to the
 * residuals. The result is consistent, but is not the maximum of the likelihood.
 */
@AutoService(Estimator.class)
public final class Iterated implements Estimator {

  private static final int MAX_ROUNDS = 100;

  /** The rounds end when no parameter moves by more than this many typical sizes. */
  private static final double SETTLED = 1e-5;

  @Override
  public String id() {
    return "iterated";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return kernel instanceof Recursion && data instanceof Returns;
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    LikelihoodGoal goal = LikelihoodGoal.of(data, engines);
    List<String> warnings = goal.check(model, options);
    Returns returns = (Returns) data;
    Parameters values = model.start(data, () -> 0.5);
    MeanRegression regression = new MeanRegression(model, returns, options.fixed().keySet());
    ModelProvider plain = new WithMean(model, Mean::withoutPremium);
    Step step =
        Step.fit(
            plain,
            returns,
            holding(options, regression.premiumNames(), values),
            Optional.empty(),
            engines);
    Map<Method, Map<String, StandardError>> ofMean = Map.of();
    int round = 0;
    for (boolean settled = false; !settled && round < MAX_ROUNDS; round++) {
      values = step.optimum().parameters();
      if (regression.premiumNames().isEmpty()) {
        step =
            Step.fit(
                plain,
                regression.lessPremium(values, step.variances()),
                options,
                Optional.of(values),
                engines);
      } else {
        MeanRegression.Result ols = regression.fit(values, step.variances());
        ofMean = ols.standardErrors();
        step =
            Step.fit(
                new WithMean(model, mean -> Mean.constant(0)),
                ols.residuals(),
                holding(options, regression.names(), ols.parameters()),
                Optional.of(values),
                engines);
      }
      settled =
          distance(values, step.optimum().parameters(), model.parameters().typical(data)) < SETTLED;
    }
    Estimate last = step.optimum().estimate();
    Map<Method, Map<String, StandardError>> errors = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      Map<String, StandardError> byName = new HashMap<>(ofMean.getOrDefault(method, Map.of()));
      last.parameters()
          .names()
          .forEach(name -> byName.putIfAbsent(name, last.standardError(name, method)));
      errors.put(method, byName);
    }
    double logLikelihood =
        goal.filter(model, options)
            .run(model.kernel(last.parameters()), data, options)
            .logLikelihood();
    return Estimate.of(
            last.parameters(),
            logLikelihood,
            round < MAX_ROUNDS ? last.convergence() : Convergence.ITERATION_LIMIT,
            last.parameters().names().size() - options.fixed().size())
        .withStandardErrors(errors)
        .withSearch(
            "after " + Text.count(round, "round") + " of the iterated estimator",
            last.activeConstraints())
        .withWarnings(warnings)
        .withWarnings(List.of("Each standard error takes the other step's estimates as given."));
  }

  private static FitOptions holding(FitOptions options, List<String> names, Parameters values) {
    FitOptions held = options;
    for (String name : names) {
      held = held.withFixed(name, values.get(name));
    }
    return held;
  }

  private static double distance(Parameters before, Parameters after, Parameters typical) {
    return typical.names().stream()
        .mapToDouble(name -> Math.abs((after.get(name) - before.get(name)) / typical.get(name)))
        .max()
        .orElse(0);
  }

  /** A plain fit, and the variance that it gives each return. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(Optimum optimum, double[] variances) {

    static Step fit(
        ModelProvider model,
        Returns returns,
        FitOptions options,
        Optional<Parameters> start,
        Engines engines) {
      LikelihoodGoal goal = LikelihoodGoal.of(returns, engines);
      Search search = new Search(goal, engines);
      Optimum optimum =
          start
              .map(from -> search.from(from, model, options))
              .orElseGet(() -> search.run(model, options));
      Kernel kernel = model.kernel(optimum.parameters());
      Filtering filtering = goal.filter(model, options).run(kernel, returns, options);
      return new Step(
          optimum,
          IntStream.range(0, returns.size())
              .mapToDouble(t -> kernel.variance(filtering.stateAfter(t).toArray()))
              .toArray());
    }
  }

  /** A model with its mean altered, and so with nothing nested in it. */
  private record WithMean(ModelProvider model, UnaryOperator<Mean> change)
      implements ModelProvider {

    @Override
    public String id() {
      return model.id();
    }

    @Override
    public String description() {
      return model.description();
    }

    @Override
    public ParameterSpace parameters() {
      return model.parameters();
    }

    @Override
    public Kernel kernel(Parameters values) {
      Recursion kernel = (Recursion) model.kernel(values);
      return kernel.withMean(change.apply(kernel.mean()));
    }

    @Override
    public Parameters start(Observations data, Draw draw) {
      return model.start(data, draw);
    }

    @Override
    public OptionalInt randomStarts(Observations data) {
      return model.randomStarts(data);
    }

    @Override
    public Optional<String> varianceIntercept() {
      return model.varianceIntercept();
    }
  }
}
