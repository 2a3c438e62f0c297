package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.SpotForecast;
import dev.affina.data.Returns;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommodityPricingTest {

  private static final Market NO_RATE = Market.of(1, 0);
  private static final Maturity HALF_YEAR = Maturity.ofYears(0.5);

  /** Every model at its typical parameters, which give {@code yan-4f} its jumps. */
  static Stream<Model> models() {
    return Fixtures.AFFINA.models().stream()
        .filter(ModelFamily::modelsFutures)
        .map(
            family ->
                family
                    .at(family.parameters().typical(Returns.of(0.01, -0.01)))
                    .withState(
                        State.of(
                            family.stateNames(),
                            family.stateNames().stream()
                                .mapToDouble(
                                    name ->
                                        Set.of("logSpot", "long", "level").contains(name) ? 4 : 0.1)
                                .toArray())));
  }

  @Test
  void matchesTheReferenceCurves() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/reference/commodity_curves.csv"));
    assertThat(lines).hasSize(17);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      CurvePoint point = at(Fixtures.reference(cells[0]), Double.parseDouble(cells[1]));
      assertThat(point.futures()).isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1e-7));
      assertThat(point.bond())
          .isCloseTo(cells.length > 3 ? Double.parseDouble(cells[3]) : 1, withinPercentage(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void futuresAndForecastsAgreeWithSimulation(Model model) {
    Simulation simulation =
        model.simulation(HALF_YEAR, NO_RATE, SimulationOptions.defaults().withPaths(20_000));
    Sampled neutral = simulation.horizons(Measure.RISK_NEUTRAL).get(125).price();
    assertThat(neutral.value())
        .isCloseTo(at(model, 0.5).futures(), within(3.5 * neutral.standardError()));
    Simulation.Horizon physical = simulation.horizons(Measure.PHYSICAL).get(125);
    SpotForecast forecast = SpotForecast.of(model, 0.5);
    assertThat(physical.price().value())
        .isCloseTo(forecast.expectedSpot(), within(3.5 * physical.price().standardError()));
    assertThat(physical.standardDeviation())
        .isCloseTo(forecast.logStandardDeviation(), withinPercentage(2.5));
  }

  /** At a zero, constant rate a simulated payoff needs no discounting. */
  @ParameterizedTest
  @MethodSource("models")
  void optionsAgreeWithSimulation(Model given) {
    Parameters p = given.parameters();
    for (String name : List.of("sigma3", "m", "mu3", "s13", "s23", "s33", "muRate")) {
      p =
          given.family().hasOwnRate() && p.names().contains(name)
              ? p.with(name, name.equals("sigma3") ? 1e-6 : 0)
              : p;
    }
    Model model =
        given
            .family()
            .at(p)
            .withState(given.family().hasOwnRate() ? given.state().with("rate", 0) : given.state());
    double spot = at(model, 0).futures();
    double futures = at(model, 0.5).futures();
    double[] sums = new double[2];
    model
        .simulation(HALF_YEAR, NO_RATE, SimulationOptions.defaults().withPaths(20_000))
        .forEachPath(
            Measure.RISK_NEUTRAL,
            (path, returns, variances) -> {
              double payoff = Math.max(0, 0.95 * futures - spot * Math.exp(Matrices.sum(returns)));
              sums[0] += payoff / 20_000;
              sums[1] += payoff * payoff / 20_000;
            });
    assertThat(
            model
                .price(European.put(0.95 * futures, HALF_YEAR), Market.ofFuture(futures, 0))
                .price())
        .isCloseTo(sums[0], within(3.5 * Math.sqrt((sums[1] - sums[0] * sums[0]) / 20_000)));
  }

  @Test
  void aOneFactorOptionOnALaterFutureIsBlacksFormula() {
    Model model = Fixtures.reference("schwartz-1f");
    Market market = Market.ofFuture(80, 0.03);
    European call = European.call(85, HALF_YEAR);
    double volatility = 0.35 * Math.exp(-0.3 * 0.25) * Math.sqrt(-Math.expm1(-0.3) / 0.3);
    assertThat(
            model
                .price(
                    List.of(Quote.of(call, market)), PricingOptions.defaults().withFuturesLag(0.25))
                .get(0)
                .price())
        .isCloseTo(Black.price(call, market, volatility), within(1e-8));
    assertThat(at(model, 2).volatility().orElseThrow())
        .isCloseTo(0.35 * Math.exp(-0.6), within(1e-12));
  }

  /**
   * With a Gaussian rate, the discounted future differs from the bond times the future by one
   * covariance.
   */
  @Test
  void aRandomRateShiftsParityByItsCovarianceWithTheFuture() {
    Model model = Fixtures.reference("schwartz-3f");
    DoubleUnaryOperator covariance =
        s -> {
          double rate = -Math.expm1(-0.2 * s) / 0.2;
          return 0.01
              * rate
              * (0.1 * 0.41 + 0.1 * 0.31 * -Math.expm1(-1.2 * s) / 1.2 + 0.01 * rate);
        };
    double shift =
        IntStream.range(0, 2000)
            .mapToDouble(i -> covariance.applyAsDouble((i + 0.5) / 1000) / 1000)
            .sum();
    Market market = Market.ofFuture(80, 0);
    European put = European.put(70, Maturity.ofYears(2));
    Valuation value = model.price(put, market);
    assertThat(model.price(European.call(70, put.maturity()), market).price() - value.price())
        .isCloseTo(at(model, 2).bond() * (80 * Math.exp(-shift) - 70), within(1e-6));
    DoubleUnaryOperator byRate =
        rate -> model.withState(model.state().with("rate", rate)).price(put, market).price();
    assertThat(value.stateSensitivities().get("rate"))
        .isCloseTo(
            (byRate.applyAsDouble(0.0201) - byRate.applyAsDouble(0.0199)) / 2e-4,
            withinPercentage(0.01));
  }

  @Test
  void warnsWhereTheVarianceCanReachAnInvalidCovariance() {
    Model model = Fixtures.reference("srv-4f");
    assertThat(model.warnings()).isEmpty();
    assertThat(model.family().at(model.parameters().with("s22", -0.005)).warnings())
        .singleElement()
        .asString()
        .contains("variance can fall below");
  }

  @Test
  void refusesWhatItCannotDo() {
    Model model = Fixtures.reference("srv-4f");
    assertThatThrownBy(() -> SpotForecast.of(model, 1)).hasMessageContaining("physical drift");
    assertThatThrownBy(
            () ->
                model.price(
                    Fixtures.calls(NO_RATE, 21, 1),
                    PricingOptions.defaults().withEngine("monte-carlo")))
        .hasMessageContaining("transform");
    assertThatThrownBy(
            () -> model.family().at(model.parameters().with("rho23", 0.9).with("rho13", -0.9)))
        .hasMessageContaining("positive definite");
    assertThatThrownBy(() -> model.family().at(model.parameters().with("s12", 0.1)))
        .hasMessageContaining("long-run variance");
    assertThatThrownBy(() -> model.family().at(model.parameters()).state())
        .hasMessageContaining("give a state");
  }

  private static CurvePoint at(Model model, double years) {
    return model.curve(List.of(Maturity.ofYears(years)), NO_RATE).get(0);
  }
}
