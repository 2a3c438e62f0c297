package dev.affina.estimation.internal.fit;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Constraint;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The optimiser's view of a model: the free parameters, each divided by its typical size. Fixed
 * parameters are filled in, and under variance targeting the intercept is solved for.
 */
final class Coordinates {

  /** Strict inequalities are kept by this much, so that a stored estimate still meets them. */
  private static final double MARGIN = 1e-9;

  private static final double STATIONARITY_MARGIN = 1e-7;

  private final ModelProvider model;
  private final FitOptions options;
  private final ParameterSpace space;
  private final Map<String, Double> fixed;
  private final Observations data;

  /** The index of the intercept under variance targeting, else -1. */
  private final int targeted;

  private final boolean needsStationarity;
  private final int[] free;
  private final double[] scales;
  private final double[] template;
  private final List<Constraint> constraints = new ArrayList<>();

  Coordinates(ModelProvider model, Observations data, FitOptions options) {
    this.model = model;
    this.options = options;
    this.data = data;
    space = model.parameters().lifting(options.lifted());
    fixed = options.fixed();
    fixed.forEach(space::check);
    List<String> names = space.names();
    targeted = options.varianceTargeting() ? names.indexOf(intercept()) : -1;
    free =
        IntStream.range(0, names.size())
            .filter(i -> i != targeted && !fixed.containsKey(names.get(i)))
            .toArray();
    scales = Arrays.stream(space.typical(data).toArray()).map(Math::abs).toArray();
    template = names.stream().mapToDouble(name -> fixed.getOrDefault(name, 0.0)).toArray();
    needsStationarity = model.kernel(space.typical(data)).startsFromLongRun();
    constraints.addAll(space.constraints());
    if (targeted >= 0) {
      boundIntercept(space.parameters().get(targeted), scales[targeted]);
    }
  }

  ModelProvider model() {
    return model;
  }

  Observations data() {
    return data;
  }

  FitOptions options() {
    return options;
  }

  int dimension() {
    return free.length;
  }

  List<String> names() {
    return space.names();
  }

  /** The parameter behind a coordinate. */
  Parameter parameter(int coordinate) {
    return space.parameters().get(free[coordinate]);
  }

  double scale(int coordinate) {
    return scales[free[coordinate]];
  }

  /** The number of parameters that come from the data, a targeted intercept included. */
  int estimated() {
    return names().size() - fixed.size();
  }

  /** Why a parameter that has no coordinate is not estimated by the search. */
  String whyNotFree(String name) {
    return fixed.containsKey(name) ? "fixed" : "set by variance targeting";
  }

  double[] lowerBounds() {
    return IntStream.range(0, free.length)
        .mapToDouble(i -> parameter(i).lower() / scale(i))
        .toArray();
  }

  double[] upperBounds() {
    return IntStream.range(0, free.length)
        .mapToDouble(i -> parameter(i).upper() / scale(i))
        .toArray();
  }

  /** The coordinates of some parameter values; those that are not free are ignored. */
  double[] of(Parameters values) {
    return IntStream.range(0, free.length)
        .mapToDouble(i -> values.get(parameter(i).name()) / scale(i))
        .toArray();
  }

  /** The values without a targeted intercept, which is dear to solve for. */
  Parameters untargeted(double[] x) {
    return Parameters.of(space.names(), unscaled(x));
  }

  private double[] unscaled(double[] x) {
    double[] values = template.clone();
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameter(i);
      // Scaling a bound there and back can leave it by a rounding error.
      values[free[i]] = Math.max(parameter.lower(), Math.min(parameter.upper(), x[i] * scale(i)));
    }
    return values;
  }

  Parameters parameters(double[] x) {
    double[] values = unscaled(x);
    if (targeted >= 0) {
      double base = Math.max(0, space.parameters().get(targeted).lower());
      double atBase = longRunVariance(values, base);
      double slope = (longRunVariance(values, base + scales[targeted]) - atBase) / scales[targeted];
      values[targeted] = base + (data.variance() - atBase) / slope;
    }
    return Parameters.of(space.names(), values);
  }

  Kernel kernel(double[] x) {
    return model.kernel(parameters(x));
  }

  /** Each constraint's slack, with stationarity last. */
  double[] slacks(double[] x) {
    Parameters values = parameters(x);
    double[] slacks = new double[constraints.size() + 1];
    for (int k = 0; k < constraints.size(); k++) {
      slacks[k] = constraints.get(k).slack().applyAsDouble(values) - MARGIN;
    }
    slacks[constraints.size()] =
        needsStationarity ? 1 - STATIONARITY_MARGIN - model.kernel(values).spectralRadius() : 1;
    return slacks;
  }

  /** The condition behind an entry of {@link #slacks}. */
  String statement(int constraint) {
    return constraint < constraints.size()
        ? constraints.get(constraint).statement()
        : "persistence < 1";
  }

  private double longRunVariance(double[] values, double intercept) {
    values[targeted] = intercept;
    Kernel kernel = model.kernel(Parameters.of(space.names(), values));
    return kernel.variance(kernel.longRunState());
  }

  private String intercept() {
    String name =
        model
            .varianceIntercept()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "Model "
                            + model.id()
                            + " has no intercept for variance targeting to set; fit it without"
                            + " targeting."));
    if (fixed.containsKey(name)) {
      throw new InvalidInputException(
          "Variance targeting sets "
              + name
              + ", so it cannot be fixed too; choose one of the two.");
    }
    return name;
  }

  /** An intercept that is solved for is no longer a variable, so its bounds become constraints. */
  private void boundIntercept(Parameter intercept, double scale) {
    String name = intercept.name();
    if (Double.isFinite(intercept.lower())) {
      constraints.add(
          new Constraint(
              name,
              name + " >= " + Text.number(intercept.lower()),
              p -> (p.get(name) - intercept.lower()) / scale));
    }
    if (Double.isFinite(intercept.upper())) {
      constraints.add(
          new Constraint(
              name,
              name + " <= " + Text.number(intercept.upper()),
              p -> (intercept.upper() - p.get(name)) / scale));
    }
  }
}
