package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.chain.ReturnsAndOptions;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Densities;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** An installed model, before its parameters have values. */
public final class ModelFamily {

  /** Data of ordinary size, at which to look at the shape of the kernel. */
  private static final Returns ORDINARY = Returns.of(0.01, -0.01);

  private static final FuturesPanel ORDINARY_FUTURES =
      FuturesPanel.of(
          List.of(LocalDate.EPOCH),
          List.of(new FuturesPanel.Column("F1", new double[] {1}, new double[] {1})));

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
    return provider.nests().stream()
        .map(Nesting::model)
        .filter(nested -> !nested.equals(id()))
        .distinct()
        .toList();
  }

  /** Whether another model is a special case of this one, directly or through others. */
  public boolean contains(ModelFamily other) {
    Set<ModelFamily> seen = new HashSet<>();
    Deque<ModelFamily> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      for (Nesting nesting : open.pop().provider.nests()) {
        engines
            .findModel(nesting)
            .map(nested -> new ModelFamily(nested, engines))
            .filter(seen::add)
            .ifPresent(open::add);
      }
    }
    return seen.contains(other);
  }

  /** The choices that are part of the model but are not estimated, such as its distribution. */
  public Map<String, String> settings() {
    return provider.settings();
  }

  /** This model with one setting changed, as in {@code withSetting("distribution", "t")}. */
  public ModelFamily withSetting(String name, String value) {
    return withSettings(Map.of(name, value));
  }

  public ModelFamily withSettings(Map<String, String> changes) {
    return new ModelFamily(provider.configured(changes), engines);
  }

  /** The names of the risk-neutral forms that can replace the kernel's own. */
  public Set<String> riskNeutralForms() {
    return provider.riskNeutralForms().keySet();
  }

  /** A known weakness of the model and its remedy. */
  public Optional<String> caveat() {
    return provider.caveat();
  }

  /** What the installed engines can do with this model, as the names of commands. */
  public List<String> capabilities() {
    Kernel kernel = shape();

    List<String> capabilities = new ArrayList<>();
    boolean filters =
        engines.all(Filter.class).values().stream()
            .anyMatch(
                filter ->
                    filter.accepts(kernel, ORDINARY) || filter.accepts(kernel, ORDINARY_FUTURES));
    boolean hasDensities =
        engines.all(Densities.class).values().stream()
            .anyMatch(densities -> densities.accepts(kernel));
    capabilities.addAll(
        filters ? List.of("fit", "filter") : hasDensities ? List.of("fit") : List.of());

    if (hasDensities) {
      capabilities.add("distribution");
    }
    if (engines.all(Pricer.class).values().stream().anyMatch(pricer -> pricer.accepts(kernel))) {
      capabilities.addAll(List.of("price", "curve"));
      Panel panel = Panel.of(List.of());
      if (engines.all(Estimator.class).values().stream()
          .anyMatch(estimator -> estimator.accepts(kernel, panel))) {
        capabilities.add("calibrate");
      }
    }
    if (engines.all(Simulator.class).values().stream()
        .anyMatch(simulator -> simulator.accepts(kernel))) {
      capabilities.add("simulate");
    }
    boolean forecasts =
        engines.all(Forecaster.class).values().stream().anyMatch(engine -> engine.accepts(kernel));
    if (forecasts || kernel instanceof SpotDiffusion) {
      capabilities.add("forecast");
    }
    if (forecasts && filters) {
      capabilities.add("backtest");
    }
    return List.copyOf(capabilities);
  }

  /** The model at these values, in its long-run state. */
  public Model at(Parameters values) {
    return at(values, Set.of());
  }

  /** The same, without the bounds of the named parameters and without the named constraints. */
  public Model at(Parameters values, Set<String> lifted) {
    return new Model(this, parameters().lifting(lifted).check(values), lifted);
  }

  /**
   * The member of this family that another model maps to, such as a GARCH model's diffusion limit.
   */
  public Model convert(Model other) {
    return at(
        provider
            .convert(other.family().id(), other.parameters(), other.state())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no map from "
                            + other.family()
                            + " to "
                            + id()
                            + "; fit or calibrate it instead.")));
  }

  /** Whether the model reads a maturity in years, and not in whole steps. */
  public boolean inContinuousTime() {
    return shape().inContinuousTime();
  }

  /** Fits by maximum likelihood, from starts of its own choosing. */
  public Fit fit(Observations data) {
    return fit(data, FitOptions.defaults());
  }

  /** Fits the model. A search that does not converge still gives a {@link Fit}, which says so. */
  public Fit fit(Observations data, FitOptions options) {
    require(data instanceof Panel ? "calibrate" : "fit");
    return adaptedTo(data).estimate(data, options);
  }

  /** Whether this is a model of a commodity's futures, whose state includes the spot price. */
  public boolean modelsFutures() {
    return shape() instanceof SpotDiffusion;
  }

  ModelFamily adaptedTo(Observations data) {
    if (data instanceof FuturesPanel && !modelsFutures()) {
      throw new InvalidInputException(
          "Model " + id() + " is not a model of futures prices; choose one that is.");
    }
    return new ModelFamily(provider.adaptedTo(data), engines);
  }

  private Fit estimate(Observations data, FitOptions options) {
    Kernel kernel =
        provider.pricingKernel(parameters().typical(ORDINARY), options.riskNeutralForm());
    if (data instanceof ReturnsAndOptions) {
      require("price");
      Checks.decimalReturns(data.variance());
    }
    Estimator estimator =
        engines.choose(
            Estimator.class,
            options.estimator(),
            candidate -> candidate.accepts(kernel, data),
            "fit " + id() + " to these data");
    Estimate estimate = estimator.estimate(provider, data, options, engines);
    Set<String> lifted = new HashSet<>(options.lifted());
    // Lifting what a calibration would hold frees it, and takes away no guarantee.
    lifted.removeIf(
        name -> parameters().names().contains(name) && parameters().parameter(name).isUnbounded());
    Model model = at(estimate.parameters(), lifted);
    return new Fit(
        options.riskNeutralForm().map(model::withRiskNeutralForm).orElse(model),
        estimate,
        data,
        options);
  }

  /**
   * Fits returns and options together. Quotes dated outside the returns are set aside and counted.
   */
  public Fit fit(Returns returns, Panel quotes) {
    return fit(returns, quotes, FitOptions.defaults());
  }

  public Fit fit(Returns returns, Panel quotes, FitOptions options) {
    return fit(new ReturnsAndOptions(returns, quotes), options);
  }

  /** Fits options alone, and with the parameters the state of each quote date. */
  public Fit calibrate(Panel quotes) {
    return calibrate(quotes, FitOptions.defaults());
  }

  public Fit calibrate(Panel quotes, FitOptions options) {
    return fit(quotes, options);
  }

  /**
   * Fits a window of the returns at one close after another, and scores the forecasts from each.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public Backtest backtest(Returns returns, BacktestOptions options) {
    return new BacktestRun(this, returns, options).run();
  }

  /** Families are equal if their ids and settings are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelFamily that
        && id().equals(that.id())
        && settings().equals(that.settings());
  }

  @Override
  public int hashCode() {
    return id().hashCode();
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

  /**
   * Whether it discounts at a short rate of its own, and takes only the prepaid forward from the
   * market.
   */
  public boolean hasOwnRate() {
    return shape().rateState().isPresent();
  }

  ModelProvider provider() {
    return provider;
  }

  Engines engines() {
    return engines;
  }

  private Kernel shape() {
    return provider.kernel(parameters().typical(ORDINARY));
  }
}
