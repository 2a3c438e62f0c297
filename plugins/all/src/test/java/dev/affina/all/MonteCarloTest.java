package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.RollingPricing;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Payoff;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import dev.affina.simulation.SimulationOptions.Method;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MonteCarloTest {

  private static final Market MARKET = Market.of(100, 0.025);
  private static final SimulationOptions PATHS = SimulationOptions.defaults();
  private static final Model CONSTANT = inMean(1e-3, 0.04 / 252, 0, 0, 0.04 / 252);

  /** Prices from 4,000,000 paths of an independent implementation, with their standard errors. */
  @ParameterizedTest
  @CsvSource({
    "6.6488e-4, 8.753e-7, 0.05, 0.90, 1.7506e-5, 30, 1.06565, 0.00035",
    "3e-3, 2e-6, 0.12, 0.85, 1e-4, 60, 3.2754, 0.0012"
  })
  void everyMethodMatchesTheGarchInMeanPrices(
      double mu,
      double omega,
      double alpha,
      double beta,
      double h,
      int steps,
      double expected,
      double error) {
    Map<Method, Double> errors = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      Valuation call =
          inMean(mu, omega, alpha, beta, h)
              .price(
                  Fixtures.calls(MARKET, steps, 100),
                  simulated(PATHS.withPaths(400_000).withMethod(method)))
              .get(0);
      errors.put(method, call.standardError().orElseThrow());
      assertThat(call.price())
          .as("%s", method)
          .isCloseTo(expected, within(3 * Math.hypot(error, errors.get(method))));
    }
    assertThat(errors.get(Method.CONTROL_VARIATES)).isLessThan(errors.get(Method.MARTINGALE));
    assertThat(errors.get(Method.MARTINGALE)).isLessThan(errors.get(Method.TWO_PROBABILITY));
  }

  @ParameterizedTest
  @MethodSource("dev.affina.all.Fixtures#affineModels")
  void agreesWithFourierForEveryAffineModel(ModelFamily family) {
    Model model =
        family.at(Fixtures.provider(family.id()).start(Returns.of(0.0123, -0.0117), () -> 0.6));
    List<Quote> quotes =
        List.of(
            Quote.of(European.put(94, new Maturity(40, 0.15)), Market.of(100, 0.03, 0.02)),
            Quote.of(European.call(103, new Maturity(40, 0.15)), Market.of(100, 0.03, 0.02)));
    List<Valuation> exact = model.price(quotes);
    List<Valuation> sampled = model.price(quotes, simulated(PATHS));
    for (int k = 0; k < 2; k++) {
      assertThat(sampled.get(k).price())
          .isCloseTo(
              exact.get(k).price(), within(3.5 * sampled.get(k).standardError().orElseThrow()));
      assertThat(sampled.get(k).delta()).isCloseTo(exact.get(k).delta(), within(0.005));
      assertThat(sampled.get(k).gamma()).isCloseTo(exact.get(k).gamma(), withinPercentage(8));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void standardErrorsMatchTheSpreadOverSeeds(Method method) {
    Model model = Fixtures.reference("dir-ours");
    List<Quote> quote = Fixtures.calls(MARKET, 10, 101);
    double exact = model.price(quote).get(0).price();
    double meanSquare =
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    model
                        .price(
                            quote,
                            simulated(
                                PATHS
                                    .withPaths(4001)
                                    .withSeed(seed)
                                    .withMethod(method)
                                    .withAntithetic(seed % 2 == 0)))
                        .get(0))
            .mapToDouble(
                value -> Math.pow((value.price() - exact) / value.standardError().orElseThrow(), 2))
            .average()
            .orElseThrow();
    // The central 99.9% of a chi-squared over its 200 degrees of freedom.
    assertThat(meanSquare).isBetween(0.70, 1.36);
  }

  /** Table 2 of Ballestra, D'Innocenzo and Tezza (2024), which is itself from 1,000,000 paths. */
  @ParameterizedTest
  @CsvSource({
    "CJOW08, 0.05, 226386, 330745, 351374",
    "CCLT23, 0.05, 185403, 258352, 261183",
    "OP23, 0.05, 2328, 11023, 11114",
    "CJOW08, 0.1, 0, 10034, 29129",
    "CCLT23, 0.1, 0, 481, 1465",
    "OP23, 0.1, 0, 33, 44"
  })
  void reproducesTheCountsOfNegativeVariancePaths(
      String name, double volatility, int at15, int at80, int at252) {
    double variance = volatility * volatility / 252;
    List<Simulation.Horizon> horizons =
        Fixtures.reference(name)
            .withState(State.of("h", variance).with("q", variance))
            .simulation(Maturity.ofSteps(252), MARKET, PATHS.withPaths(250_000))
            .horizons(Measure.PHYSICAL);
    Map.of(15, at15, 80, at80, 252, at252)
        .forEach(
            (steps, count) ->
                assertThat(4.0 * horizons.get(steps - 1).negativeVariancePaths())
                    .as("%d steps", steps)
                    .isCloseTo(count, within(3.5 * Math.sqrt(5 * count * (1 - count / 1e6)))));
  }

  @Test
  void oneSeedGivesOneResultOnAnyNumberOfThreads() {
    Model model = inMean(3e-3, 2e-6, 0.12, 0.85, 1e-4);
    Function<SimulationOptions, List<?>> results =
        options -> {
          Simulation simulation = model.simulation(Maturity.ofSteps(20), MARKET, options);
          return List.of(
              model.price(Fixtures.calls(MARKET, 20, 100), simulated(options)).get(0).price(),
              simulation.price(Payoff.asian(OptionType.PUT, 100)),
              simulation.horizons(Measure.PHYSICAL));
        };
    SimulationOptions options = PATHS.withPaths(30_011).withMethod(Method.MARTINGALE);
    assertThat(results.apply(options.withThreads(2)))
        .isEqualTo(results.apply(options.withThreads(1)))
        .isNotEqualTo(results.apply(options.withSeed(2)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTROL_VARIATES", "MARTINGALE", "PLAIN"})
  void pathPayoffsHaveTheirKnownValuesAtAConstantVariance(Method method) {
    Simulation simulation =
        CONSTANT.simulation(Maturity.ofSteps(63), MARKET, PATHS.withMethod(method));
    // The logarithm of a geometric mean of 63 closes is normal.
    Sampled geometric =
        simulation
            .price(
                closes ->
                    Math.max(
                        0,
                        Math.exp(
                                Arrays.stream(closes)
                                    .skip(1)
                                    .map(Math::log)
                                    .average()
                                    .orElseThrow())
                            - 100))
            .price();
    double variance = 0.04 / 252 * 64 * 127 / (6 * 63);
    double forward = 100 * Math.exp((0.025 - 0.02) / 252 * 32 + variance / 2);
    double expected =
        Black.price(
            European.call(100, Maturity.ofYears(1)),
            Market.ofForward(100, forward, MARKET.discount(0.25)),
            Math.sqrt(variance));
    assertThat(geometric.value()).isCloseTo(expected, within(3 * geometric.standardError()));
    assertThat(simulation.price(Payoff.asian(OptionType.CALL, 100)).price().value())
        .isBetween(geometric.value(), geometric.value() + 0.08);

    Sampled in =
        simulation
            .price(Payoff.barrier(OptionType.CALL, 100, Payoff.Barrier.DOWN_AND_IN, 95))
            .price();
    Sampled out =
        simulation
            .price(Payoff.barrier(OptionType.CALL, 100, Payoff.Barrier.DOWN_AND_OUT, 95))
            .price();
    European call = European.call(100, Maturity.ofSteps(63));
    assertThat(in.value() + out.value())
        .isCloseTo(
            Black.price(call, MARKET, 0.2), within(3 * (in.standardError() + out.standardError())));
    // By reflection, with Broadie, Glasserman and Kou's shift of the barrier for daily closes.
    double barrier = 95 * Math.exp(-0.5826 * 0.2 / Math.sqrt(252));
    double reflected =
        Math.pow(barrier / 100, 2 * 0.025 / 0.04 - 1)
            * Black.price(call, Market.of(barrier * barrier / 100, 0.025), 0.2);
    assertThat(in.value()).isCloseTo(reflected, within(3 * in.standardError()));
  }

  @Test
  void theShortcutsAreExactAtAConstantVarianceAndOrderedAtTheMoney() {
    double exact = Black.price(European.call(100, Maturity.ofSteps(63)), MARKET, 0.2);
    Simulation.Benchmarks still =
        CONSTANT
            .simulation(Maturity.ofSteps(63), MARKET, PATHS.withPaths(100))
            .benchmarks(OptionType.CALL, 100);
    assertThat(new double[] {still.plugIn(), still.hullWhite().value()})
        .containsExactly(new double[] {exact, exact}, within(1e-10));
    Simulation.Benchmarks moving =
        inMean(0, 0.04 / 252 * 0.05, 0.15, 0.8, 0.04 / 252)
            .simulation(Maturity.ofSteps(63), MARKET, PATHS)
            .benchmarks(OptionType.CALL, 100);
    assertThat(moving.plugIn()).isCloseTo(exact, withinPercentage(0.3));
    assertThat(moving.hullWhite().value())
        .isLessThan(moving.plugIn() - 10 * moving.hullWhite().standardError());
  }

  @Test
  void whatCannotBePricedOrTrustedSaysWhy() {
    Model fatTailed =
        Fixtures.AFFINA
            .model("garch")
            .withSetting("distribution", "t")
            .at(CONSTANT.parameters().with("nu", 5));
    assertThatThrownBy(() -> fatTailed.price(Fixtures.calls(MARKET, 5, 100)))
        .hasMessageContaining("normal innovations");
    assertThatThrownBy(() -> inMean(0.05, 0.02, 0.1, 0.88, 1).price(Fixtures.calls(MARKET, 5, 100)))
        .hasMessageContaining("--percent");
    assertThatThrownBy(
            () ->
                CONSTANT.price(
                    Fixtures.calls(MARKET, 5, 100),
                    PricingOptions.defaults().withEngine("fourier")))
        .hasMessageContaining("needs a transform");
    assertThat(CONSTANT.price(Fixtures.calls(MARKET, 5, 150)).get(0).reason().orElseThrow())
        .contains("0 paths crossed");
    assertThat(CONSTANT.price(Fixtures.calls(MARKET, 0, 90)).get(0).price())
        .isCloseTo(10, within(1e-10));
    Model negative = Fixtures.reference("CJOW08").withState(State.of("h", 1e-5).with("q", 1e-5));
    assertThat(
            negative
                .price(Fixtures.calls(MARKET, 15, 100), simulated(PATHS))
                .get(0)
                .reason()
                .orElseThrow())
        .contains("turned negative", "cpc");
  }

  @Test
  void aRollingPriceUsesOnlyItsOwnWindow() {
    Returns returns = Fixtures.dated(Fixtures.simulate(Fixtures.reference("hn-1988"), 400, 1));
    List<Quote> quotes =
        IntStream.of(100, 350)
            .mapToObj(t -> Fixtures.calls(MARKET, 21, 100).get(0).withDate(returns.dates().get(t)))
            .toList();
    FitOptions options = FitOptions.defaults().withPricing(simulated(PATHS.withPaths(2000)));
    List<RollingPricing.Day> days =
        RollingPricing.run(CONSTANT.family(), returns, quotes, 300, options);
    assertThat(((RollingPricing.Failed) days.get(0)).reason()).contains("101 returns");
    Model alone =
        CONSTANT
            .family()
            .fit(returns.between(returns.dates().get(51), returns.dates().get(350)))
            .model();
    assertThat(((RollingPricing.Priced) days.get(1)).valuation().price())
        .isEqualTo(alone.price(quotes.subList(1, 2), options.pricing()).get(0).price());
  }

  private static PricingOptions simulated(SimulationOptions options) {
    return PricingOptions.defaults().withEngine("monte-carlo").withSimulation(options);
  }

  private static Model inMean(double mu, double omega, double alpha, double beta, double h) {
    return Fixtures.AFFINA
        .model("garch")
        .withSetting("mean", "lognormal")
        .at(Parameters.of(Map.of("mu", mu, "omega", omega, "alpha1", alpha, "beta1", beta)))
        .withState(State.of("h", h));
  }
}
