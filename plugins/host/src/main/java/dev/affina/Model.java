package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.Distribution;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.BlackFormula;
import dev.affina.engine.Densities;
import dev.affina.engine.Filter;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.PricingErrors;
import dev.affina.fit.States;
import dev.affina.internal.Checks;
import dev.affina.internal.MarketVolatilities;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Condition;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** A model with values for its parameters and its state. Immutable and thread-safe. */
public final class Model {

  /** Thirty calendar days. */
  private static final int VIX_STEPS = 21;

  /** Errors in volatility need the smallest prices too. */
  private static final PricingOptions FINEST = PricingOptions.defaults().withTolerance(1e-12);

  private final ModelFamily family;
  private final Parameters parameters;
  private final Set<String> lifted;
  private final Kernel kernel;
  private final StateSpace stateSpace;
  private final Optional<State> state;
  private final Optional<LocalDate> stateDate;
  private final Optional<String> riskNeutralForm;
  private final Kernel pricingKernel;

  Model(ModelFamily family, Parameters parameters, Set<String> lifted) {
    this.family = family;
    this.parameters = parameters;
    this.lifted = Collections.unmodifiableSet(new TreeSet<>(lifted));
    kernel = family.provider().kernel(parameters);
    stateSpace = new StateSpace(family, kernel, List.copyOf(kernel.stateNames()));
    state = Optional.empty();
    stateDate = Optional.empty();
    riskNeutralForm = Optional.empty();
    pricingKernel = kernel;
  }

  private Model(
      Model original,
      Optional<State> state,
      Optional<LocalDate> stateDate,
      Optional<String> riskNeutralForm) {
    family = original.family;
    parameters = original.parameters;
    lifted = original.lifted;
    kernel = original.kernel;
    stateSpace = original.stateSpace;
    this.state = state;
    this.stateDate = stateDate;
    this.riskNeutralForm = riskNeutralForm;
    pricingKernel = family.provider().pricingKernel(parameters, riskNeutralForm);
  }

  public ModelFamily family() {
    return family;
  }

  /** The values under the physical measure. */
  public Parameters parameters() {
    return parameters;
  }

  /** The parameters whose bounds, and the constraints that, do not apply to this model. */
  public Set<String> lifted() {
    return lifted;
  }

  /**
   * What is known at the last close: the state that was given or is among the parameters, or else
   * the long-run mean.
   */
  public State state() {
    Optional<State> known =
        state.or(
            () -> kernel.stateInParameters().map(values -> State.of(stateSpace.names(), values)));
    if (known.isEmpty() && !Matrices.isFinite(stateSpace.longRun())) {
      throw new InvalidInputException(
          "This model has no long-run state to start from, as its price or rate need not revert;"
              + " give a state.");
    }
    return known.orElseGet(() -> State.of(kernel.stateNames(), stateSpace.longRun()));
  }

  /** Whether the parameters alone give the state, so that a model file need not. */
  public boolean isStateInParameters() {
    return kernel
        .stateInParameters()
        .filter(values -> Arrays.equals(values, state().toArray()))
        .isPresent();
  }

  /** This model in another state. */
  public Model withState(State given) {
    return new Model(this, Optional.of(checked(given)), Optional.empty(), riskNeutralForm);
  }

  /** This model in the state known at a date's close. */
  public Model withState(State given, LocalDate close) {
    return new Model(this, Optional.of(checked(given)), Optional.of(close), riskNeutralForm);
  }

  /** The close at which the state was known, if that is recorded. */
  public Optional<LocalDate> stateDate() {
    return stateDate;
  }

  /** The risk-neutral form that this model prices with, unless that is its kernel's own. */
  public Optional<String> riskNeutralForm() {
    return riskNeutralForm;
  }

  /** This model, pricing with one of {@link ModelFamily#riskNeutralForms}. */
  public Model withRiskNeutralForm(String name) {
    return new Model(this, state, stateDate, Optional.of(name));
  }

  /** What the model reports of its parameters, such as conditions for ergodicity. */
  public List<Condition> conditions() {
    return family.provider().conditions(parameters);
  }

  /** The rates at which shocks to the variance die out, per step, largest in size first. */
  public List<Double> persistences() {
    return Arrays.stream(kernel.persistences()).boxed().toList();
  }

  /** The annualised volatility that the model reverts to, if it reverts to one. */
  public OptionalDouble longRunVolatility() {
    double variance = kernel.isStationary() ? kernel.variance(kernel.longRunState()) : 0;
    return variance > 0
        ? OptionalDouble.of(Math.sqrt(Returns.STEPS_PER_YEAR * variance))
        : OptionalDouble.empty();
  }

  /** The annualised volatility of the next step in a state. */
  public double volatility(State given) {
    return Math.sqrt(Returns.STEPS_PER_YEAR * kernel.variance(checked(given).toArray()));
  }

  /** What a user should know before trusting numbers from this model. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(kernel.warnings());
    if (!lifted.isEmpty()) {
      warnings.add(
          "With "
              + Text.list(lifted, "and")
              + " lifted, a positive variance is no longer guaranteed.");
    }
    if (!kernel.isStationary()) {
      warnings.add(
          "The largest persistence is "
              + Text.number(kernel.spectralRadius(), 6)
              + ", so the variance has no long-run level.");
    }
    return List.copyOf(warnings);
  }

  /** The states and the log-likelihood of data, starting from the long-run mean. */
  public Filtering filter(Observations data) {
    return filter(data, FitOptions.defaults());
  }

  /** The same, with the filter and the seed of the given options. */
  public Filtering filter(Observations data, FitOptions options) {
    family.require("filter");
    // This refuses data of the wrong kind.
    family.adaptedTo(data);
    if (kernel.startsFromLongRun()) {
      kernel.checkState(stateSpace.longRun());
    }
    return filterFor(data, options).run(kernel, data, options);
  }

  /** The laws of coming returns from this model's state, one for each horizon. */
  public List<Forecast> forecast(ForecastOptions options) {
    return new Outlook(this, Optional.empty()).forecasts(options);
  }

  /** The same from the last close of filtered returns, whose residuals a bootstrap draws from. */
  public List<Forecast> forecast(Filtering history, ForecastOptions options) {
    return Outlook.after(this, history).forecasts(options);
  }

  /** Prices one option from this model's state. */
  public Valuation price(European option, Market market) {
    return price(List.of(Quote.of(option, market))).get(0);
  }

  /** Prices options from this model's state, far faster than one by one. Outcomes are in order. */
  public List<Valuation> price(List<Quote> quotes) {
    return price(quotes, PricingOptions.defaults());
  }

  public List<Valuation> price(List<Quote> quotes, PricingOptions options) {
    State current = validState();
    return price(quotes, date -> current, current, options);
  }

  /** Prices each quote from the state known at the close of its own date. */
  public List<Valuation> price(List<Quote> quotes, States states) {
    return price(quotes, states, PricingOptions.defaults());
  }

  /** A quote without a date takes the last state; one dated outside the data is refused. */
  public List<Valuation> price(List<Quote> quotes, States states, PricingOptions options) {
    return price(
        quotes, date -> checked(states.stateFor(date)), checked(states.lastState()), options);
  }

  /**
   * The errors in implied volatility on a panel, with every date priced from this model's state.
   */
  public PricingErrors evaluate(Panel panel) {
    return errors(panel, price(panel.quotes(), FINEST));
  }

  /** The same with each date priced from its own state. Every quote date must have one. */
  public PricingErrors evaluate(Panel panel, States states) {
    panel.dates().forEach(states::stateOn);
    return errors(panel, price(panel.quotes(), states, FINEST));
  }

  /** Futures, bonds and the term structure of volatility, from this model's state. */
  public List<CurvePoint> curve(List<Maturity> maturities, Market market) {
    State current = validState();
    return pricer(current, PricingOptions.defaults())
        .curve(kernel, pricingKernel, current, List.copyOf(maturities), market);
  }

  /** The log modulus of the risk-neutral characteristic function by frequency, if there is one. */
  public Optional<double[]> transformDecay(Maturity maturity, double... frequencies) {
    State current = validState();
    return pricer(current, PricingOptions.defaults())
        .decay(pricingKernel, current, maturity, frequencies);
  }

  /**
   * The VIX that the model implies: its risk-neutral volatility over 21 steps or 30 days, in
   * percent.
   */
  public double vix() {
    return 100
        * curve(List.of(new Maturity(VIX_STEPS, 30 / Maturity.DAYS_PER_YEAR)), Market.of(1, 0))
            .get(0)
            .volatility()
            .orElseThrow(
                () ->
                    new NumericalException(
                        "The model has no risk-neutral form, or expects a negative variance, so it"
                            + " implies no VIX."));
  }

  /**
   * Paths from this model's state: to price any payoff of them, or to look at their distribution.
   */
  public Simulation simulation(Maturity maturity, Market market, SimulationOptions options) {
    family.require("simulate");
    State current = validState();
    requireDecimalUnits(current);
    return family
        .engines()
        .choose(
            Simulator.class,
            Optional.empty(),
            simulator -> simulator.accepts(kernel),
            "simulate " + family.id())
        .prepare(new Simulator.Scenario(kernel, pricingKernel, current, maturity, market), options);
  }

  /**
   * A diffusion's moments and densities after some years. Its expected price is the first moment.
   */
  public Distribution distribution(double years, Market market) {
    family.require("distribution");
    return Densities.choose(family.engines(), kernel)
        .at(kernel, validState().toArray(), years, market);
  }

  @Override
  public String toString() {
    return family.id() + " " + parameters + state.map(given -> " in state " + given).orElse("");
  }

  Kernel kernel() {
    return kernel;
  }

  State validState() {
    return checked(state());
  }

  /** This model in the last state that a filter has found, at that date. */
  public Model after(Filtering history) {
    return withLastStateOf(history, history.data());
  }

  Model withLastStateOf(States states, Observations data) {
    List<LocalDate> dates = data.dates();
    return dates.isEmpty()
        ? withState(states.lastState())
        : withState(states.lastState(), dates.get(dates.size() - 1));
  }

  SpotDiffusion spotKernel() {
    if (kernel instanceof SpotDiffusion spot) {
      return spot;
    }
    throw new InvalidInputException(
        "Model " + family + " is not a model of futures prices; choose one that is.");
  }

  Filter filterFor(Observations data, FitOptions options) {
    return Filter.choose(family.engines(), options.filter(), kernel, data);
  }

  private PricingErrors errors(Panel panel, List<Valuation> valuations) {
    if (panel.size() == 0) {
      throw new InvalidInputException(
          "No quote is left to compare the model with (set aside: "
              + Text.counts(panel.counts())
              + "); give more quotes or use fewer filters.");
    }
    return new MarketVolatilities(panel, BlackFormula.of(family.engines())).errorsOf(valuations);
  }

  private List<Valuation> price(
      List<Quote> quotes,
      Function<Optional<LocalDate>, State> states,
      State typical,
      PricingOptions options) {
    return pricer(typical, options)
        .price(
            new Pricer.Task(pricingKernel, List.copyOf(quotes), states, options, family.caveat()),
            family.engines());
  }

  private void requireDecimalUnits(State typical) {
    double variance = kernel.variance(typical.toArray());
    if (Checks.looksLikePercent(variance) && !kernel.inContinuousTime()) {
      // A crisis can raise the state that far, but not the long-run level too.
      Checks.decimalReturns(
          kernel.isStationary()
              ? Math.min(variance, kernel.variance(kernel.longRunState()))
              : variance);
    }
  }

  private Pricer pricer(State typical, PricingOptions options) {
    requireDecimalUnits(typical);
    if (family.engines().all(Pricer.class).values().stream()
        .noneMatch(pricer -> pricer.accepts(pricingKernel))) {
      family.require("price");
    }
    return Pricer.choose(family.engines(), pricingKernel, options);
  }

  private State checked(State given) {
    return stateSpace.checked(given);
  }
}
