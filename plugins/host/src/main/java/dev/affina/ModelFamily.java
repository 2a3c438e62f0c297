package dev.affina;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Pricer;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An installed model, before its parameters have values. */
public final class ModelFamily {

  /** A daily variance at which to look at the shape of the kernel. */
  private static final double ORDINARY_VARIANCE = 1e-4;

  private final ModelProvider provider;
  private final Engines engines;

  ModelFamily(ModelProvider provider, Engines engines) {
    this.provider = provider;
    this.engines = engines;
  }

  public String id() {
    return provider.id();
  }

  public String description() {
    return provider.description();
  }

  /** The kind of kernel, such as "affine GARCH". */
  public String kind() {
    return shape().kind();
  }

  public ParameterSpace parameters() {
    return provider.parameters();
  }

  public List<String> stateNames() {
    return shape().stateNames();
  }

  /** The ids of the models that are special cases of this one. */
  public List<String> nests() {
    return provider.nests().stream().map(Nesting::model).distinct().toList();
  }

  /** A known weakness of the model and its remedy. */
  public Optional<String> caveat() {
    return provider.caveat();
  }

  /** What the installed engines can do with this model, as the names of commands. */
  public List<String> capabilities() {
    Kernel kernel = shape();
    Returns returns = Returns.of(0.01, -0.01);
    List<String> capabilities = new ArrayList<>();
    if (engines.all(Filter.class).values().stream()
        .anyMatch(filter -> filter.accepts(kernel, returns))) {
      capabilities.addAll(List.of("fit", "filter"));
    }
    if (engines.all(Pricer.class).values().stream().anyMatch(pricer -> pricer.accepts(kernel))) {
      capabilities.add("price");
    }
    return List.copyOf(capabilities);
  }

  /** The model at these values, in its long-run state. */
  public Model with(Parameters values) {
    return with(values, Set.of());
  }

  /** The same, without the bounds of the named parameters and without the named constraints. */
  public Model with(Parameters values, Set<String> lifted) {
    return new Model(this, parameters().lifting(lifted).check(values), lifted);
  }

  /** Fits by maximum likelihood, from starts of its own choosing. */
  public Fit fit(Observations data) {
    return fit(data, FitOptions.defaults());
  }

  /** Fits the model. A search that does not converge still gives a {@link Fit}, which says so. */
  public Fit fit(Observations data, FitOptions options) {
    require("fit");
    Kernel kernel = shape();
    Estimator estimator =
        engines.choose(
            Estimator.class,
            options.estimator(),
            candidate -> candidate.accepts(kernel, data),
            "fit " + id() + " to these data");
    Estimator.Estimate estimate = estimator.estimate(provider, data, options, engines);
    Model model = with(estimate.parameters(), options.lifted());
    Filtering filtering = model.filter(data, options);
    return new Fit(model.withState(filtering.lastState()), estimate, filtering, options);
  }

  @Override
  public String toString() {
    return id();
  }

  void require(String capability) {
    if (!capabilities().contains(capability)) {
      throw new InvalidInputException(
          "Model "
              + id()
              + " does not support "
              + capability
              + "; it supports "
              + Text.list(capabilities(), "and")
              + ".");
    }
  }

  ModelProvider provider() {
    return provider;
  }

  Engines engines() {
    return engines;
  }

  private Kernel shape() {
    return provider.kernel(parameters().typical(ORDINARY_VARIANCE));
  }
}
