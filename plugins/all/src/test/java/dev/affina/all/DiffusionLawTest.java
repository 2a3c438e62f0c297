package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.diffusion.Distribution;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.option.Market;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.SimulationOptions;
import dev.affina.simulation.SimulationOptions.Scheme;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Densities, moments and simulation. */
class DiffusionLawTest {

  private static final Market MARKET = Market.of(1, 0.02, 0.01);

  @ParameterizedTest
  @ValueSource(strings = {"heston-typical", "hhw-negative-rate", "hcir"})
  void theDensityOfTheReturnHasMassOneAndTheMoments(String name) {
    Distribution law = Fixtures.reference(name).distribution(0.5, MARKET);
    double[] sums = new double[3];
    for (double x = -3; x < 1.5; x += 0.01) {
      Matrices.addTo(sums, 0.01 * law.density(x), new double[] {1, Math.exp(x), Math.exp(2 * x)});
    }
    assertThat(sums).containsExactly(new double[] {1, law.moment(1), law.moment(2)}, within(1e-7));
  }

  /** Each joint density integrates to the one before it, and so has that one's mass and moments. */
  @ParameterizedTest
  @ValueSource(strings = {"hhw-negative-rate", "hcir"})
  void jointDensitiesIntegrateToTheirMarginalsAndGiveTheFactorsMeans(String name) {
    Model model = Fixtures.reference(name);
    Distribution law = model.distribution(0.5, MARKET);
    boolean gaussian = name.startsWith("hhw");
    for (double x : new double[] {-0.3, 0.02, 0.2}) {
      DoubleUnaryOperator byRate = r -> law.density(x, Map.of("r", r));
      assertThat(
              gaussian
                  ? IntStream.range(-60, 60)
                      .mapToDouble(i -> byRate.applyAsDouble(i / 250.0) / 250)
                      .sum()
                  : overPositive(byRate))
          .isCloseTo(law.density(x), withinPercentage(1e-4));
      assertThat(overPositive(v -> law.density(x, Map.of("v", v, "r", 0.01))))
          .isCloseTo(byRate.applyAsDouble(0.01), withinPercentage(1e-4));
    }
    double meanVariance =
        IntStream.range(-40, 25)
            .mapToDouble(i -> overPositive(v -> v * law.density(i / 25.0, Map.of("v", v))) / 25)
            .sum();
    assertThat(meanVariance).isCloseTo(0.05 - 0.01 * Math.exp(-0.75), withinPercentage(0.01));
  }

  /** The paper's formula (41). */
  @Test
  void theExpectedIndexIsThePapers() {
    double psi = (1 - Math.exp(-0.6 * 2)) / 0.6;
    double psi2 = (1 - Math.exp(-1.2 * 2)) / 1.2;
    double half = 0.04 * 0.04 / (2 * 0.6 * 0.6);
    double expected =
        Math.exp(
            -0.01 * psi + (2 - psi) * (0.03 + half + 0.04 / 0.6 * 0.1 * 0.5) + half * (psi2 - psi));
    assertThat(Fixtures.reference("hhw-negative-rate").distribution(2, Market.of(1, 0)).moment(1))
        .isCloseTo(expected, within(1e-13));
  }

  /** Andersen and Piterbarg (2007) give the time at which a moment explodes. */
  @Test
  void aMomentIsInfiniteExactlyPastItsExplosionTime() {
    double k = 1.5 - 5 * 0.7 * 0.5;
    double root = Math.sqrt(0.25 * 30 - k * k);
    double time = 2 / root * (Math.PI / 2 + Math.atan(k / root));
    Model model = Fixtures.reference("heston-typical");
    assertThat(model.distribution(0.99 * time, MARKET).moment(-5)).isFinite();
    assertThat(model.distribution(1.01 * time, MARKET).moment(-5)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({
    "heston-typical, FULL_TRUNCATION", "heston-typical, QUADRATIC_EXPONENTIAL",
        "heston-wild, QUADRATIC_EXPONENTIAL", "heston-still, QUADRATIC_EXPONENTIAL",
    "hhw-negative-rate, FULL_TRUNCATION", "hhw-negative-rate, QUADRATIC_EXPONENTIAL",
        "hcir, FULL_TRUNCATION", "hcir, QUADRATIC_EXPONENTIAL"
  })
  void simulationAgreesWithTheTransform(String name, Scheme scheme) {
    assertSimulationAgrees(
        Fixtures.reference(name),
        SimulationOptions.defaults().withPaths(20_000).withScheme(scheme).withSubsteps(2),
        126);
  }

  @Test
  void theTwoProbabilityFormulaServesDiffusionsToo() {
    assertSimulationAgrees(
        Fixtures.reference("hcir"),
        SimulationOptions.defaults()
            .withMethod(SimulationOptions.Method.TWO_PROBABILITY)
            .withScheme(Scheme.FULL_TRUNCATION),
        63);
  }

  @Test
  void interactingFactorsArePricedByTheSolverAsSimulationPricesThem() {
    ModelFamily family = Fixtures.AFFINA.model("two-factor-sv");
    Parameters start = Fixtures.provider(family.id()).start(Returns.of(0.012, -0.012), () -> 0.4);
    assertSimulationAgrees(
        family.at(start.with("kappa12", -0.5).with("kappa21", -2).with("m1", 0.1).with("m2", 0.2)),
        SimulationOptions.defaults().withPaths(20_000).withSubsteps(4),
        63);
  }

  /** The limit is near the GARCH model when each day moves the variances little. */
  @Test
  void theDiffusionLimitPricesLikeTheGarchModelThatItComesFrom() {
    Model garch =
        Fixtures.AFFINA
            .model("garch-2f-alpha")
            .at(
                Parameters.of(
                        Map.of(
                            "omega1", 5e-7, "omega2", 1e-6, "alpha11", 4e-8, "alpha22", 4e-7,
                            "beta11", 0.984, "beta12", 0.003, "beta21", 0.0, "beta22", 0.95,
                            "gamma1", 300.0, "gamma2", 280.0))
                    .with("lambda", 2));
    List<Quote> quotes = Fixtures.calls(Market.of(100, 0), 252, 85, 100, 110);
    List<Valuation> discrete = garch.price(quotes);
    List<Valuation> limit =
        Fixtures.AFFINA
            .model("two-factor-sv")
            .convert(garch)
            .price(quotes, PricingOptions.defaults().withTolerance(1e-7));
    IntStream.range(0, 3)
        .forEach(
            k ->
                assertThat(limit.get(k).impliedVol().value())
                    .isCloseTo(discrete.get(k).impliedVol().value(), within(5e-4)));
    assertThat(discrete.get(0).impliedVol().value() - discrete.get(2).impliedVol().value())
        .isGreaterThan(0.004);
    assertThatThrownBy(() -> Fixtures.AFFINA.model("heston").convert(garch))
        .hasMessageContaining("no map");
  }

  @Test
  void aCompositeLikelihoodRecoversTheVolatilitiesOfIndexAndYield() {
    Random random = new Random(1);
    Returns returns =
        Fixtures.withMovingRates(
            Returns.of(
                DoubleStream.generate(() -> 0.01 * random.nextGaussian()).limit(420).toArray()),
            1);
    FitOptions options =
        FitOptions.defaults()
            .withFixed("sigma", 0)
            .withFixed("kappa", 0)
            .withFixed("theta", 0)
            .withFixed("rho", 0)
            .withFixed("omega", 0)
            .withFixed("rhoR", 0)
            .withStarts(1);
    Fit fit = Fixtures.AFFINA.model("hhw").fit(returns, options);
    assertThat(fit.converged()).isTrue();
    // Twenty months hold about sixty independent squares, which fix a volatility to about 10%.
    assertThat(Math.sqrt(fit.parameters().get("v0")))
        .isCloseTo(0.01 * Math.sqrt(252), withinPercentage(25));
    assertThat(fit.parameters().get("eta")).isCloseTo(3e-4 * Math.sqrt(252), withinPercentage(25));
    assertThat(fit.model().state().get("r")).isCloseTo(252 * returns.nextRate(), within(1e-15));
  }

  private static void assertSimulationAgrees(Model model, SimulationOptions options, int steps) {
    List<Quote> quotes = Fixtures.calls(MARKET, steps, 0.9, 1.05);
    List<Valuation> exact = model.price(quotes);
    List<Valuation> sampled =
        model.price(
            quotes, PricingOptions.defaults().withEngine("monte-carlo").withSimulation(options));
    for (int k = 0; k < 2; k++) {
      assertThat(sampled.get(k).price())
          .isCloseTo(
              exact.get(k).price(), within(3.5 * sampled.get(k).standardError().orElseThrow()));
    }
  }

  /** The trapezoid rule in the logarithm, which does not mind a power at zero. */
  private static double overPositive(DoubleUnaryOperator function) {
    return IntStream.range(-110, 2)
        .mapToDouble(i -> Math.exp(i / 6.0))
        .map(v -> v * function.applyAsDouble(v) / 6)
        .sum();
  }

  @Test
  void aShortSampleHoldsTheCorrelationUnlessItIsLifted() {
    Random random = new Random(2);
    Returns month =
        Returns.of(DoubleStream.generate(() -> 0.01 * random.nextGaussian()).limit(21).toArray());
    FitOptions options =
        FitOptions.defaults()
            .withFixed("sigma", 0.3)
            .withFixed("kappa", 2)
            .withFixed("theta", 0.03)
            .withStarts(1);
    ModelFamily heston = Fixtures.AFFINA.model("heston");
    assertThat(heston.fit(month, options).parameters().get("rho")).isZero();
    assertThat(heston.fit(month, options.withLifted("rho")).parameters().get("rho"))
        .isNotZero()
        .isBetween(-1.0, 1.0);
  }
}
