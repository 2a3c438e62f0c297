package dev.affina;

import dev.affina.data.Returns;
import dev.affina.engine.Engine;
import dev.affina.engine.Engines;
import dev.affina.engine.Forecaster;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.internal.Text;
import dev.affina.simulation.Sampled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A model at an origin, which asks the forecasters for the laws of its coming returns. */
record Outlook(Model model, Optional<Filtering> history) {
  /** A forecast with the law behind it, which can also score an outcome. */
  record Predicted(Forecast forecast, Forecaster.Law law) {}

  /** The model in the state that the history leaves. */
  static Outlook after(Model model, Filtering history) {
    return new Outlook(model.after(history), Optional.of(history));
  }

  List<Forecast> forecasts(ForecastOptions options) {
    return predict(options).stream().map(Predicted::forecast).toList();
  }

  List<Predicted> predict(ForecastOptions options) {
    if (model.family().modelsFutures()) {
      throw new InvalidInputException(
          "Model "
              + model.family()
              + " forecasts a commodity's spot price and not returns; ask for that, in years.");
    }
    Map<Integer, Predicted> found = new TreeMap<>();
    List<Integer> open = new ArrayList<>(options.steps());
    for (Forecaster forecaster : forecasters(options)) {
      if (!open.isEmpty()) {
        forecaster
            .forecast(task(List.copyOf(open), options))
            .forEach((steps, law) -> found.put(steps, predicted(steps, law, forecaster, options)));
        open.removeAll(found.keySet());
      }
    }
    if (!open.isEmpty()) {
      throw new InvalidInputException(
          "The method "
              + options.method().orElse("installed")
              + " gives no forecast of "
              + model.family()
              + " at "
              + Text.count(open.get(0), "step")
              + "; choose another (--method), or none.");
    }
    return List.copyOf(found.values());
  }

  /** Of the next return under the model's own law, whichever method gives its tails. */
  OptionalDouble logDensity(double next, ForecastOptions options) {
    Forecaster.Law law =
        forecasters(ForecastOptions.defaults()).get(0).forecast(task(List.of(1), options)).get(1);
    return law == null ? OptionalDouble.empty() : law.logDensity(next);
  }

  private List<Forecaster> forecasters(ForecastOptions options) {
    Engines engines = model.family().engines();
    Predicate<Forecaster> able = forecaster -> forecaster.accepts(model.kernel());
    Forecaster chosen =
        engines.choose(Forecaster.class, options.method(), able, "forecast " + model.family());
    return options.method().isPresent()
        ? List.of(chosen)
        : engines.all(Forecaster.class).values().stream()
            .filter(able)
            .sorted(Comparator.comparingInt(Engine::priority).reversed())
            .toList();
  }

  private Forecaster.Task task(List<Integer> steps, ForecastOptions options) {
    double lastRate =
        history.isPresent() && history.get().data() instanceof Returns returns
            ? Returns.STEPS_PER_YEAR * returns.nextRate()
            : 0;
    return new Forecaster.Task(
        model.kernel(),
        model.validState(),
        options.rate().orElse(lastRate),
        steps,
        options.cumulative(),
        options.levels(),
        () -> history.map(Filtering::residuals),
        options.simulation());
  }

  private Predicted predicted(
      int steps, Forecaster.Law law, Forecaster forecaster, ForecastOptions options) {
    List<String> warnings = new ArrayList<>(law.warnings());
    if (model.family().inContinuousTime()) {
      warnings.add(
          "A diffusion's parameters are risk-neutral, so this forecast holds the market's premia"
              + " for risk and is not one of real outcomes.");
    }
    return new Predicted(
        new Forecast(
            model.stateDate(),
            steps,
            options.cumulative(),
            law.mean(),
            new Sampled(law.variance(), law.varianceError()),
            law.risks(),
            forecaster.id(),
            warnings),
        law);
  }
}
