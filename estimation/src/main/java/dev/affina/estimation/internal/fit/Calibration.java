package dev.affina.estimation.internal.fit;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Fits a model to option quotes alone. The state of each quote date is estimated with the
 * parameters.
 */
@AutoService(Estimator.class)
public final class Calibration implements Estimator {

  @Override
  public String id() {
    return "calibration";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return data instanceof Panel && kernel instanceof AffineGarch;
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    Panel panel = (Panel) data;
    if (options.varianceTargeting()) {
      throw new InvalidInputException(
          "Options have no sample variance to target; calibrate without variance targeting.");
    }
    requireQuotes(panel, 1, model);
    OptionResiduals residuals = new OptionResiduals(panel, options.objective(), engines);
    CalibrationGoal goal = new CalibrationGoal(residuals, residuals.thinned(), engines);
    Coordinates coordinates = goal.coordinates(model, options);
    requireQuotes(panel, coordinates.dimension() + 1, model);
    Estimate estimate = new Search(goal, engines).run(model, options).estimate();

    WithStates extended = (WithStates) coordinates.model();
    Parameters all = estimate.parameters();
    Map<Method, Map<String, StandardError>> errors = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      Map<String, StandardError> byName = new HashMap<>();
      model
          .parameters()
          .names()
          .forEach(name -> byName.put(name, estimate.standardError(name, method)));
      extended
          .lastNames()
          .forEach((state, name) -> byName.put(state, estimate.standardError(name, method)));
      errors.put(method, byName);
    }
    return estimate
        .withStates(extended.own(all), extended.states(all))
        .withStandardErrors(errors)
        .withLogLikelihood(goal.criterion(coordinates, true).logLikelihood(all), List.of())
        .withWarnings(extended.warnings(all))
        .withWarnings(new OptionLayout(coordinates, panel, extended.stateNames()).warnings());
  }

  static void requireQuotes(Panel panel, int least, ModelProvider model) {
    if (panel.size() < least) {
      throw new InvalidInputException(
          (panel.size() == 0
                  ? "No quote is left to fit " + model.id() + " to"
                  : "Fitting "
                      + model.id()
                      + " needs at least "
                      + least
                      + " quotes, and there are "
                      + panel.size())
              + (panel.setAside().isEmpty() ? "" : " (set aside: " + panel.countsInWords() + ")")
              + "; give more quotes or use fewer filters.");
    }
  }

  /** A gradient costs many repricings of the panel, so there are fewer starts than for returns. */
  static Goal.Effort effort(int dimension) {
    return new Goal.Effort(Math.max(3, Math.min(8, dimension / 2 + 1)), 2, 2, 0.05, 1e-5, 1);
  }

  private record CalibrationGoal(OptionResiduals all, OptionResiduals thinned, Engines engines)
      implements Goal {

    @Override
    public Observations data() {
      return all.panel();
    }

    @Override
    public String verb() {
      return "calibrating";
    }

    @Override
    public Coordinates coordinates(ModelProvider model, FitOptions options) {
      FitOptions holding = options;
      for (Map.Entry<String, Double> held : model.heldInCalibration().entrySet()) {
        if (!options.fixed().containsKey(held.getKey())
            && !options.lifted().contains(held.getKey())) {
          holding = holding.withFixed(held.getKey(), held.getValue());
        }
      }
      return new Coordinates(new WithStates(model, all, engines), data(), holding);
    }

    @Override
    public OptionCriterion criterion(Coordinates coordinates, boolean precise) {
      WithStates model = (WithStates) coordinates.model();
      Function<Parameters, Function<Optional<LocalDate>, State>> states =
          values -> {
            Map<Optional<LocalDate>, State> byDate = model.states(values);
            return date -> requireNonNull(byDate.get(date));
          };
      OptionResiduals residuals = precise ? all : thinned;
      return new OptionCriterion(
          coordinates,
          residuals,
          states,
          new OptionLayout(coordinates, residuals.panel(), model.stateNames()),
          precise);
    }

    @Override
    public Effort effort(int dimension) {
      return Calibration.effort(dimension);
    }
  }
}
