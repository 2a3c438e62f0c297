package dev.affina.estimation.internal.fit;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.CharacteristicFunction;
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
 * Fits a model to option quotes alone. Unless its parameters hold today's state, each quote date's
 * is estimated with them.
 */
@AutoService(Estimator.class)
public final class Calibration implements Estimator {

  @Override
  public String id() {
    return "calibration";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return data instanceof Panel
        && (kernel instanceof AffineGarch
            || kernel instanceof AffineDiffusion
            || kernel instanceof CharacteristicFunction);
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
    Estimate estimate =
        new Search(goal, engines)
            .run(model, options)
            .estimate()
            .withWarnings(layout(coordinates, panel).warnings());
    return coordinates.model() instanceof WithStates extended
        ? withStatesApart(estimate, model, extended)
        : estimate;
  }

  private static OptionLayout layout(Coordinates coordinates, Panel panel) {
    return new OptionLayout(
        coordinates,
        panel,
        coordinates.model() instanceof WithStates extended ? extended.stateNames() : List.of());
  }

  private static Estimate withStatesApart(
      Estimate estimate, ModelProvider model, WithStates extended) {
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
        .withWarnings(extended.warnings(all));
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
              + (panel.setAside().isEmpty()
                  ? ""
                  : " (set aside: " + Text.counts(panel.counts()) + ")")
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
      boolean ownState =
          model.kernel(model.parameters().typical(data())).stateInParameters().isPresent();
      return new Coordinates(
          ownState ? model : new WithStates(model, all, engines),
          data(),
          Goal.holding(model.heldInCalibration(), options));
    }

    @Override
    public OptionCriterion criterion(Coordinates coordinates, boolean precise) {
      OptionResiduals residuals = precise ? all : thinned;
      return new OptionCriterion(
          coordinates,
          residuals,
          values -> states(coordinates.model(), values),
          layout(coordinates, residuals.panel()),
          precise);
    }

    private static Function<Optional<LocalDate>, State> states(
        ModelProvider model, Parameters values) {
      if (model instanceof WithStates extended) {
        Map<Optional<LocalDate>, State> byDate = extended.states(values);
        return date -> requireNonNull(byDate.get(date));
      }
      Kernel kernel = model.kernel(values);
      State today = State.of(kernel.stateNames(), kernel.stateInParameters().orElseThrow());
      return date -> today;
    }

    @Override
    public Effort effort(int dimension) {
      return Calibration.effort(dimension);
    }
  }
}
