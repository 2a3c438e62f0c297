package dev.affina;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Engines;
import dev.affina.engine.Filter;
import dev.affina.engine.Pricer;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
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

  private final ModelFamily family;
  private final Parameters parameters;
  private final Set<String> lifted;
  private final Kernel kernel;
  private final Optional<State> state;

  Model(ModelFamily family, Parameters parameters, Set<String> lifted) {
    this.family = family;
    this.parameters = parameters;
    this.lifted = Collections.unmodifiableSet(new TreeSet<>(lifted));
    kernel = family.provider().kernel(parameters);
    state = Optional.empty();
  }

  private Model(Model original, State state) {
    family = original.family;
    parameters = original.parameters;
    lifted = original.lifted;
    kernel = original.kernel;
    this.state = Optional.of(state);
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

  /** What is known at the last close: the state that was given, or else the long-run mean. */
  public State state() {
    return state.orElseGet(() -> State.of(kernel.stateNames(), longRunState()));
  }

  /** This model in another state. */
  public Model withState(State given) {
    return new Model(this, checked(given));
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
    List<String> warnings = new ArrayList<>();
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
    kernel.checkState(longRunState());
    return Filter.choose(family.engines(), options.filter(), kernel, data)
        .run(kernel, data, options.seed());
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
    State current = checked(state());
    return price(quotes, date -> current, current, options);
  }

  /** Prices each quote from the state filtered through the close of its own date. */
  public List<Valuation> price(List<Quote> quotes, Filtering states) {
    return price(quotes, states, PricingOptions.defaults());
  }

  /** A quote without a date takes the last state; one dated outside the data is refused. */
  public List<Valuation> price(List<Quote> quotes, Filtering states, PricingOptions options) {
    return price(
        quotes,
        date -> checked(date.map(states::stateOn).orElseGet(states::lastState)),
        checked(states.lastState()),
        options);
  }

  @Override
  public String toString() {
    return family.id() + " " + parameters + state.map(given -> " in state " + given).orElse("");
  }

  private List<Valuation> price(
      List<Quote> quotes,
      Function<Optional<LocalDate>, State> states,
      State typical,
      PricingOptions options) {
    requireDecimalUnits(typical);
    Engines engines = family.engines();
    if (engines.all(Pricer.class).values().stream().noneMatch(pricer -> pricer.accepts(kernel))) {
      family.require("price");
    }
    Pricer pricer =
        engines.choose(
            Pricer.class,
            Optional.empty(),
            candidate -> candidate.accepts(kernel),
            "price " + family.id());
    return pricer.price(
        new Pricer.Task(kernel, List.copyOf(quotes), states, options, family.caveat()), engines);
  }

  /** The change of measure mixes returns with variances, so it holds in one unit only. */
  private void requireDecimalUnits(State typical) {
    double variance = kernel.variance(typical.toArray());
    if (Checks.looksLikePercent(variance)
        && (!kernel.isStationary()
            || Checks.looksLikePercent(kernel.variance(kernel.longRunState())))) {
      throw new InvalidInputException(
          "The model's daily standard deviation is "
              + Text.number(Math.sqrt(variance), 3)
              + ", which looks like a fit to percent returns; fit it again with --percent, as"
              + " pricing needs decimal returns.");
    }
  }

  private double[] longRunState() {
    if (!kernel.isStationary()) {
      throw new InvalidInputException(
          "The largest persistence is "
              + Text.number(kernel.spectralRadius(), 6)
              + ", so there is no long-run state to start from; lower it below 1 or, for pricing,"
              + " give a state.");
    }
    return kernel.longRunState();
  }

  /** The state in the kernel's order, if the kernel can start from it. */
  private State checked(State given) {
    List<String> names = kernel.stateNames();
    if (given.names().size() != names.size() || !given.names().containsAll(names)) {
      throw new InvalidInputException(
          "The state has "
              + Text.list(given.names(), "and")
              + ", but "
              + family.id()
              + " needs "
              + Text.list(names, "and")
              + ".");
    }
    double[] values =
        names.stream()
            .mapToDouble(name -> Checks.finite("State " + name, given.get(name)))
            .toArray();
    kernel.checkState(values);
    return State.of(names, values);
  }
}
