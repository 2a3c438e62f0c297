package dev.affina.estimation.internal.fit;

import static java.util.Objects.requireNonNull;

import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.model.Unit;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A GARCH model with the state of each quote date appended to its parameters, so that one search
 * estimates both. With one date a state keeps its name; with several it is "h[2024-01-05]".
 */
final class WithStates implements ModelProvider {

  /** Variances stay above this fraction of their typical size. */
  private static final double LEAST_VARIANCE = 1e-9;

  /** A rate of 2.5% a year, per step. */
  private static final double TYPICAL_RATE = 1e-4;

  private final ModelProvider model;
  private final OptionResiduals residuals;
  private final Engines engines;
  private final AffineGarch shape;
  private final List<Optional<LocalDate>> dates;
  private final List<List<String>> stateNames = new ArrayList<>();
  private final ParameterSpace space;

  /** For each date, the index of the quote nearest to the money at the first expiry. */
  private final int[] anchors;

  WithStates(ModelProvider model, OptionResiduals residuals, Engines engines) {
    this.model = model;
    this.residuals = residuals;
    this.engines = engines;
    Panel panel = residuals.panel();
    shape = (AffineGarch) model.kernel(model.start(panel, () -> 0.5));
    dates = OptionLayout.datesOf(panel);
    anchors = anchors(panel, dates);
    List<Parameter> table = new ArrayList<>(model.parameters().parameters());
    double[] typical = shape.longRunState();
    for (int i = 0; i < typical.length; i++) {
      String state = shape.stateNames().get(i);
      stateNames.add(
          dates.stream()
              .map(
                  date ->
                      dates.size() == 1
                          ? state
                          : state + "[" + date.map(LocalDate::toString).orElse("undated") + "]")
              .toList());
      for (String name : stateNames.get(i)) {
        table.add(
            isRate(i)
                ? Parameter.of(name, Unit.NONE, TYPICAL_RATE, "state")
                : Parameter.of(name, Unit.NONE, typical[i], "state")
                    .atLeast(LEAST_VARIANCE * typical[i]));
      }
    }
    ParameterSpace extended = ParameterSpace.of(table);
    for (Constraint constraint : model.parameters().constraints()) {
      extended = extended.where(constraint);
    }
    space = extended;
  }

  /** For each state, its parameter's name on each date. */
  List<List<String>> stateNames() {
    return stateNames;
  }

  /** For each state, its parameter's name on the last date. */
  Map<String, String> lastNames() {
    return IntStream.range(0, stateNames.size())
        .boxed()
        .collect(
            Collectors.toMap(
                shape.stateNames()::get, i -> stateNames.get(i).get(dates.size() - 1)));
  }

  /** The model's own parameters out of the extended ones. */
  Parameters own(Parameters all) {
    List<String> names = model.parameters().names();
    return Parameters.of(names, names.stream().mapToDouble(all::get).toArray());
  }

  Map<Optional<LocalDate>, State> states(Parameters all) {
    Map<String, Double> values = all.toMap();
    Map<Optional<LocalDate>, State> states = new LinkedHashMap<>();
    for (int d = 0; d < dates.size(); d++) {
      int date = d;
      states.put(
          dates.get(d),
          State.of(
              shape.stateNames(),
              stateNames.stream()
                  .mapToDouble(names -> requireNonNull(values.get(names.get(date))))
                  .toArray()));
    }
    return states;
  }

  /**
   * Quotes show only the variance summed up to their expiries, which can leave the first step's at
   * zero.
   */
  List<String> warnings(Parameters all) {
    long vanished =
        states(all).values().stream()
            .filter(state -> shape.variance(state.toArray()) < 0.01 * residuals.panel().variance())
            .count();
    return vanished == 0
        ? List.of()
        : List.of(
            "On "
                + Text.count(vanished, "date")
                + " the calibrated variance of the next step is nearly zero; do not price options"
                + " shorter than those fitted, or fit jointly with returns.");
  }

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
    return space;
  }

  @Override
  public Kernel kernel(Parameters values) {
    return model.kernel(values);
  }

  @Override
  public Kernel pricingKernel(Parameters values, Optional<String> form) {
    return model.pricingKernel(values, form);
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    Parameters own = model.start(data, draw);
    Kernel kernel = model.kernel(own);
    return appended(own, date -> guess(kernel, date));
  }

  @Override
  public List<Nesting> nests() {
    return model.nests().stream()
        .map(
            nesting ->
                new Nesting(
                    nesting.model(),
                    nesting.settings(),
                    (nested, start) -> embed(nesting, nested, start)))
        .toList();
  }

  @Override
  public Parameters canonical(Parameters all) {
    Parameters preferred = model.canonical(own(all));
    return preferred.equals(own(all)) ? all : matching(preferred, this, all);
  }

  private Parameters embed(Nesting nesting, Parameters nested, Parameters start) {
    WithStates smaller =
        new WithStates(engines.findModel(nesting).orElseThrow(), residuals, engines);
    return matching(nesting.embedding().embed(smaller.own(nested), own(start)), smaller, nested);
  }

  /** Appends the states in which this model expects the same future variances as another does. */
  private Parameters matching(Parameters own, WithStates other, Parameters others) {
    AffineGarch kernel = (AffineGarch) model.kernel(own);
    AffineGarch target = (AffineGarch) other.kernel(others);
    Map<Optional<LocalDate>, State> targetStates = other.states(others);
    double[][] responses =
        Arrays.stream(Matrices.identity(stateNames.size()))
            .map(
                unit ->
                    Matrices.plus(
                        forecast(kernel, unit), -1, forecast(kernel, new double[unit.length])))
            .toArray(double[][]::new);
    return appended(
        own,
        date -> {
          double[] guess = guess(kernel, date);
          double[] gap =
              Matrices.plus(
                  forecast(target, requireNonNull(targetStates.get(dates.get(date))).toArray()),
                  -1,
                  forecast(kernel, guess));
          return Matrices.plus(guess, 1, Matrices.leastSquares(responses, gap));
        });
  }

  /** The expected variances of the coming month. */
  private static double[] forecast(AffineGarch kernel, double[] state) {
    return Stream.iterate(state, kernel::expectedNext)
        .limit(21)
        .mapToDouble(kernel::variance)
        .toArray();
  }

  /** The long-run state, with the return's variance moved to that of the date's anchor quote. */
  private double[] guess(Kernel kernel, int date) {
    Quote anchor = residuals.panel().quotes().get(anchors[date]);
    Maturity maturity = anchor.option().maturity();
    double implied =
        Math.pow(residuals.marketVolatility(anchors[date]), 2)
            * maturity.years()
            / maturity.steps();
    double[] state = kernel.longRunState();
    double ratio = implied / kernel.variance(state);
    Arrays.setAll(
        state,
        i ->
            isRate(i)
                ? -Math.log(anchor.market().discount(maturity.years())) / maturity.steps()
                : state[i] * ratio);
    return state;
  }

  private Parameters appended(Parameters own, IntFunction<double[]> stateOfDate) {
    Map<String, Double> values = own.toMap();
    for (int date = 0; date < dates.size(); date++) {
      double[] state = stateOfDate.apply(date);
      for (int i = 0; i < state.length; i++) {
        values.put(stateNames.get(i).get(date), state[i]);
      }
    }
    return Parameters.of(values);
  }

  private boolean isRate(int state) {
    return shape.rateState().orElse(-1) == state;
  }

  private static int[] anchors(Panel panel, List<Optional<LocalDate>> dates) {
    Comparator<Quote> nearest =
        Comparator.<Quote>comparingInt(quote -> quote.option().maturity().steps())
            .thenComparingDouble(
                quote -> Math.abs(quote.option().strike() - quote.market().spot()));
    Map<Optional<LocalDate>, Integer> best = new HashMap<>();
    for (int i = 0; i < panel.size(); i++) {
      best.merge(
          panel.quotes().get(i).date(),
          i,
          BinaryOperator.minBy(Comparator.comparing(panel.quotes()::get, nearest)));
    }
    return dates.stream().mapToInt(date -> requireNonNull(best.get(date))).toArray();
  }
}
