package dev.affina.model;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * A model, as its author declares it. Register one with {@code @AutoService(ModelProvider.class)};
 * the engines that accept its kind of {@link Kernel} do the rest. Implementations are stateless.
 */
public interface ModelProvider {

  /** The name on the command line and in model files: lower case, words joined by hyphens. */
  String id();

  /** One line that says what the model is and where its equations come from. */
  String description();

  ParameterSpace parameters();

  /**
   * The dynamics at the given values, in plain arithmetic. This is called very often, sometimes
   * just outside a constraint, but never outside a parameter's bounds.
   */
  Kernel kernel(Parameters values);

  /** A starting point for a fit. Different draws should cover every region that may be best. */
  default Parameters start(Observations data, Draw draw) {
    Map<String, Double> values = parameters().typical(data).toMap();
    values.replaceAll((name, typical) -> typical * draw.logBetween(0.5, 2));
    return Parameters.of(values);
  }

  /** How many random starts a fit to returns needs, if fewer than the estimator would take. */
  default OptionalInt randomStarts(Observations data) {
    return OptionalInt.empty();
  }

  /** The choices that are part of this model but are not estimated, such as its orders. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /** This model with some of its {@link #settings} changed. */
  default ModelProvider configured(Map<String, String> changes) {
    if (!changes.isEmpty()) {
      throw new InvalidInputException(
          "Model "
              + id()
              + " has no "
              + Text.list(changes.keySet(), "or")
              + " to set; drop that, or choose a model that has.");
    }
    return this;
  }

  /** This model as it is fitted to some data, if its parameters depend on them. */
  default ModelProvider adaptedTo(Observations data) {
    return this;
  }

  /** The models that are special cases of this one. */
  default List<Nesting> nests() {
    return List.of();
  }

  /** The parameter that variance targeting solves for. Long-run variance must be affine in it. */
  default Optional<String> varianceIntercept() {
    return Optional.empty();
  }

  /** Where several parameter vectors describe one process, the one that a fit should report. */
  default Parameters canonical(Parameters values) {
    return values;
  }

  /** Properties worth reporting at given values, which a fit does not impose. */
  default List<Condition> conditions(Parameters values) {
    return List.of();
  }

  /** The values at which a calibration holds the parameters that option prices cannot reveal. */
  default Map<String, Double> heldInCalibration() {
    return Map.of();
  }

  /**
   * The values at which a fit to a series holds the parameters that it cannot or need not estimate.
   */
  default Map<String, Double> heldInFit(Observations data) {
    return Map.of();
  }

  /** This model's parameters for another model in a state, if one maps to the other. */
  default Optional<Parameters> convert(String model, Parameters values, State state) {
    return Optional.empty();
  }

  /**
   * Other risk-neutral dynamics than the kernel's own, by name, such as a form that a paper prints.
   * Each gives a kernel that is already risk-neutral.
   */
  default Map<String, Function<Parameters, Kernel>> riskNeutralForms() {
    return Map.of();
  }

  /** The kernel to price with: that of the named risk-neutral form, or else the model's own. */
  default Kernel pricingKernel(Parameters values, Optional<String> form) {
    if (form.isEmpty()) {
      return kernel(values);
    }
    Function<Parameters, Kernel> declared = riskNeutralForms().get(form.get());
    if (declared == null) {
      throw new InvalidInputException(
          "Model "
              + id()
              + " has no risk-neutral form '"
              + form.get()
              + "'; besides its own it has "
              + Text.list(riskNeutralForms().keySet(), "and")
              + ".");
    }
    return declared.apply(values);
  }

  /** A known weakness and its remedy, as a sentence. It is shown when a price is in doubt. */
  default Optional<String> caveat() {
    return Optional.empty();
  }
}
