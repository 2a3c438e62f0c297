package dev.affina.testkit.internal;

import dev.affina.Model;
import dev.affina.chain.Panel;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.internal.Loadings;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import dev.affina.recursion.Recursion;
import dev.affina.simulation.Measure;
import dev.affina.simulation.SimulationOptions;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded data from a model. The affine kernels are stepped here, apart from the engines. */
final class Samples {
  static final double RATE = 0.03;
  static final Market MARKET = Market.of(100, RATE);

  private static final double DAY = 1.0 / Returns.STEPS_PER_YEAR;
  private static final double[] YEARS = {0.1, 0.35, 0.7, 1.2, 2, 3};

  private Samples() {}

  static Returns ordinaryReturns() {
    return Returns.of(0.0104, -0.0096).withRates(Rates.constant(RATE));
  }

  static FuturesPanel ordinaryFutures() {
    return panel(2, (date, contract) -> 100.0 + date);
  }

  /** A state to start from: the model's own if it has one, with a price of 100 and a rate of 3%. */
  static State state(Kernel kernel) {
    double[] state = kernel.stateInParameters().orElseGet(kernel::longRunState);
    if (kernel instanceof Recursion recursion && !recursion.isStationary()) {
      double x = recursion.variance().transform(1e-4);
      return State.of(
          kernel.stateNames(),
          recursion.state(
              lag -> 1e-4, (k, lag) -> recursion.variance().news().get(k).mean(x), lag -> 0));
    }
    if (kernel instanceof SpotDiffusion spot) {
      Arrays.setAll(state, i -> spot.isLogPrice(i) ? Math.log(MARKET.spot()) : 0);
      double[][] drift = spot.drift(Measure.RISK_NEUTRAL);
      for (int k : spot.scalingStates()) {
        state[k] = -drift[k][state.length] / drift[k][k];
      }
    }
    if (kernel.stateInParameters().isEmpty()) {
      kernel
          .rateState()
          .ifPresent(rate -> state[rate] = kernel.inContinuousTime() ? RATE : RATE * DAY);
    }
    return State.of(kernel.stateNames(), state);
  }

  /** One physical path from the simulator, at a rate of zero. */
  static Returns returns(Model model, int steps) {
    double[] path = new double[steps];
    model
        .simulation(
            Maturity.ofSteps(steps), Market.of(1, 0), SimulationOptions.defaults().withPaths(1))
        .forEachPath(
            Measure.PHYSICAL,
            (number, returns, variances) -> System.arraycopy(returns, 0, path, 0, steps));
    return Returns.of(path);
  }

  /** One physical path, with the rates along it. */
  static Returns returns(AffineGarch kernel, int steps) {
    Random random = new Random(1);
    double[] state = state(kernel).toArray();
    double[] returns = new double[steps + 1];
    double[] rates = new double[steps + 1];
    for (int t = 0; t <= steps; t++) {
      rates[t] = kernel.rateState().isPresent() ? state[kernel.rateState().getAsInt()] / DAY : RATE;
      returns[t] = rates[t] * DAY + kernel.lambda() * kernel.variance(state);
      double[] next = Matrices.plus(kernel.w(), 1, Matrices.times(kernel.m(), state));
      for (AffineGarch.Loading shock : kernel.shocks()) {
        double variance = Matrices.dot(shock.c(), state);
        Check.require(
            variance > 0,
            "A variance is %s after %s simulated steps; constrain the parameters so that it stays"
                + " positive.",
            variance,
            t);
        double z = random.nextGaussian();
        Matrices.addTo(next, z * z, shock.a());
        Matrices.addTo(next, Math.sqrt(variance) * z, shock.b());
        returns[t] += shock.inReturn() ? Math.sqrt(variance) * z : 0;
      }
      state = next;
    }
    List<LocalDate> closes = days(steps + 1);
    return Returns.of(closes.subList(1, steps + 1), Arrays.copyOf(returns, steps))
        .withRates(Rates.of(closes, rates));
  }

  /** Six contracts along one physical path of Euler steps, without jumps. */
  static FuturesPanel futures(SpotDiffusion kernel, int dates) {
    Random random = new Random(1);
    double[][] loadings = Loadings.futures(kernel, YEARS, Loadings.DAILY);
    double[][] states =
        Stream.iterate(state(kernel).toArray(), state -> step(kernel, state, random))
            .limit(dates)
            .toArray(double[][]::new);
    return panel(
        dates,
        (date, contract) ->
            Math.exp(
                Loadings.at(loadings[contract], states[date])
                    + Math.sqrt(kernel.errorVariance("F" + (contract + 1)))
                        * random.nextGaussian()));
  }

  /** The model's own prices of five strikes at each of three maturities. */
  static Panel options(Model model) {
    List<Quote> quotes =
        Stream.of(0.25, 1.0, 3.0)
            .flatMap(years -> calls(Maturity.ofYears(years)).stream())
            .toList();
    return Panel.of(
        model.price(quotes).stream().map(value -> value.quote().withPrice(value.price())).toList());
  }

  /** Calls that reach about one and a half standard deviations to each side. */
  static List<Quote> calls(Maturity maturity) {
    double years = maturity.years();
    return IntStream.rangeClosed(-2, 2)
        .mapToObj(
            k ->
                Quote.of(
                    European.call(
                        MARKET.forward(years) * Math.exp(0.1 * k * Math.sqrt(years)), maturity),
                    MARKET))
        .toList();
  }

  private static double[] step(SpotDiffusion kernel, double[] state, Random random) {
    double[][] covariance = kernel.constantCovariance();
    for (int k : kernel.scalingStates()) {
      covariance =
          Matrices.plus(
              covariance, Math.max(state[k], kernel.least(k)), kernel.scaledCovariance(k));
    }
    double[][] drift = kernel.drift(Measure.PHYSICAL);
    double[] next = new double[state.length];
    Arrays.setAll(next, i -> state[i] + DAY * Loadings.at(drift[i], state));
    Matrices.Spectrum spectrum = Matrices.spectrum(covariance);
    for (int i = 0; i < state.length; i++) {
      double variance = spectrum.values()[i];
      Check.require(
          variance > -1e-12,
          "The covariance has an eigenvalue of %s; constrain it with SpotSde.validity.",
          variance);
      Matrices.addTo(
          next,
          Math.sqrt(Math.max(0, variance) * DAY) * random.nextGaussian(),
          spectrum.vectors()[i]);
    }
    return next;
  }

  /** Paths start where the filter expects them to, so its prior is tight. */
  private static FuturesPanel panel(int dates, BiFunction<Integer, Integer, Double> price) {
    List<FuturesPanel.Column> contracts =
        IntStream.range(0, YEARS.length)
            .mapToObj(
                contract ->
                    new FuturesPanel.Column(
                        "F" + (contract + 1),
                        IntStream.range(0, dates)
                            .mapToDouble(date -> price.apply(date, contract))
                            .toArray(),
                        new double[dates]))
            .toList();
    return FuturesPanel.of(days(dates), contracts)
        .withConstantMaturities(YEARS)
        .withRate(RATE)
        .withPrior(Map.of(), 1e-3);
  }

  private static List<LocalDate> days(int count) {
    return Stream.iterate(
            LocalDate.of(2010, 1, 4),
            day -> day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
        .limit(count)
        .toList();
  }
}
