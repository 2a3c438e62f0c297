package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Forecast;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.kernel.AffineGarch;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import dev.affina.simulation.TailRisk;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
  private static final ForecastOptions LATER =
      ForecastOptions.defaults().withSteps(1, 2, 10).withRate(0.04);

  private static Model gjr(Map<String, String> settings, Map<String, Double> more) {
    Map<String, Double> values =
        new HashMap<>(
            Map.of("mu", 3e-4, "omega", 2e-6, "alpha1", 0.02, "gamma1", 0.12, "beta1", 0.88));
    values.putAll(more);
    return Fixtures.AFFINA.model("gjr").withSettings(settings).at(Parameters.of(values));
  }

  private static void assertAgree(List<Forecast> exact, List<Forecast> sampled) {
    for (int k = 0; k < exact.size(); k++) {
      Forecast drawn = sampled.get(k);
      assertThat(drawn.variance().value())
          .isCloseTo(exact.get(k).variance().value(), within(4 * drawn.variance().standardError()));
      assertThat(drawn.mean())
          .isCloseTo(
              exact.get(k).mean(), within(4 * Math.sqrt(drawn.variance().value() / 100_000)));
      for (TailRisk risk : drawn.risks()) {
        assertThat(risk.valueAtRisk())
            .isCloseTo(exact.get(k).risk(risk.level()).valueAtRisk(), within(4 * risk.error()));
        assertThat(risk.expectedShortfall())
            .isCloseTo(
                exact.get(k).risk(risk.level()).expectedShortfall(), within(6 * risk.error()));
      }
    }
  }

  @Tag("both-paths")
  @ParameterizedTest
  @ValueSource(strings = {"hn-1988", "cpc-2002", "2f-1988", "dir-ours", "CJOW08"})
  void theTransformAgreesWithSimulation(String name) {
    for (ForecastOptions options : List.of(LATER, LATER.withCumulative(true))) {
      Model model = Fixtures.reference(name);
      assertAgree(
          model.forecast(options.withMethod("exact")),
          model.forecast(options.withMethod("simulation")));
    }
  }

  @Test
  void aConstantVarianceGivesTheNormalLaw() {
    Model flat =
        Fixtures.AFFINA
            .model("heston-nandi")
            .at(
                Parameters.of(
                    Map.of("omega", 1e-4, "alpha", 0.0, "beta", 0.0, "gamma", 0.0, "lambda", 2.0)));
    Forecast sum =
        flat.forecast(
                ForecastOptions.defaults().withSteps(25).withCumulative(true).withRate(0.0252))
            .get(0);
    assertThat(sum.mean()).isCloseTo(25 * 3e-4, within(1e-12));
    assertThat(sum.volatility()).isCloseTo(0.01 * Math.sqrt(252), within(1e-10));
    assertThat(sum.risk(0.01).valueAtRisk())
        .isCloseTo(sum.mean() - 0.05 * 2.3263478740408408, within(1e-11));
    assertThat(sum.risk(0.01).expectedShortfall())
        .isCloseTo(sum.mean() - 0.05 * 2.665214220345808, within(1e-11));
  }

  /** With no floor under the variance the transform decays only as a power. */
  @Test
  void aVarianceWithNoFloorStillHasAnExactForecast() {
    Model spiky =
        Fixtures.AFFINA
            .model("heston-nandi")
            .at(
                Parameters.of(
                    Map.of(
                        "omega", 0.0, "alpha", 2e-5, "beta", 0.0, "gamma", 150.0, "lambda", 1.0)));
    assertAgree(
        spiky.forecast(LATER.withMethod("exact")), spiky.forecast(LATER.withMethod("simulation")));
  }

  @Test
  void theVarianceOfALaterDayFollowsTheExpectedState() {
    Model model = Fixtures.reference("cpc-2002");
    AffineGarch kernel = Fixtures.kernel(model.family().at(model.parameters().with("lambda", 0)));
    double[] state = model.state().toArray();
    for (int step = 1; step < 40; step++) {
      state = kernel.expectedNext(state);
    }
    Forecast forecast =
        model
            .family()
            .at(model.parameters().with("lambda", 0))
            .withState(model.state())
            .forecast(ForecastOptions.defaults().withSteps(40))
            .get(0);
    assertThat(forecast.variance().value())
        .isCloseTo(kernel.variance(state), withinPercentage(1e-6));
  }

  @Test
  void aTransformThatGrowsAgainGivesWayToSimulationAndSaysWhy() {
    Model calm =
        Fixtures.reference("CJOW08")
            .withState(State.of(Map.of("h", 0.05 * 0.05 / 252, "q", 0.05 * 0.05 / 252)));
    ForecastOptions options = ForecastOptions.defaults().withSteps(15);
    Forecast forecast = calm.forecast(options).get(0);
    assertThat(forecast.method()).isEqualTo("simulation");
    assertThat(forecast.warnings()).singleElement().asString().contains("turned negative");
    assertThatThrownBy(() -> calm.forecast(options.withMethod("exact")))
        .hasMessageContaining("no forecast of cjow at 15 steps");
  }

  /** The quantile and the tail mean of Student's t with 5 degrees of freedom are from R. */
  @Test
  void theNextReturnFollowsTheInnovationsLaw() {
    Model model =
        gjr(Map.of("distribution", "t"), Map.of("nu", 5.0)).withState(State.of("h", 4e-4));
    TailRisk risk = model.forecast(ForecastOptions.defaults()).get(0).risk(0.01);
    assertThat(risk.valueAtRisk()).isCloseTo(3e-4 - 0.02 * 2.60646356938428, within(1e-11));
    assertThat(risk.expectedShortfall()).isCloseTo(3e-4 - 0.02 * 3.44883676004802, within(1e-11));
  }

  @Test
  void closedFormMomentsAgreeWithPathsAtAnyOrder() {
    Model model =
        gjr(
            Map.of("order", "2,2", "ar", "2"),
            Map.of(
                "alpha2", 0.03, "gamma2", 0.04, "beta1", 0.5, "beta2", 0.3, "ar1", 0.4, "ar2",
                -0.2));
    Model shaken =
        model.withState(model.filter(Returns.of(0.01, -0.002, 0.004, -0.04, 0.03)).lastState());
    List<Simulation.Horizon> paths =
        shaken
            .simulation(
                Maturity.ofSteps(6),
                Market.of(1, 0),
                SimulationOptions.defaults().withPaths(400_000))
            .horizons(Measure.PHYSICAL);
    for (Forecast forecast :
        shaken.forecast(ForecastOptions.defaults().withSteps(1, 2, 3, 6).withCumulative(true))) {
      Simulation.Horizon drawn = paths.get(forecast.steps() - 1);
      assertThat(forecast.variance().standardError()).isZero();
      assertThat(forecast.mean())
          .isCloseTo(drawn.mean(), within(4 * drawn.standardDeviation() / Math.sqrt(400_000)));
      assertThat(forecast.variance().value())
          .isCloseTo(
              Math.pow(drawn.standardDeviation(), 2),
              withinPercentage(400 * Math.sqrt((drawn.kurtosis() - 1) / 400_000)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gjr", "2f-1988"})
  void aBootstrapDrawsFromTheResiduals(String name) {
    Model model = name.equals("gjr") ? gjr(Map.of(), Map.of()) : Fixtures.reference(name);
    Random random = new Random(4);
    Filtering history =
        model.filter(
            Fixtures.dated(
                Returns.of(
                    DoubleStream.generate(() -> 0.01 * (1 + Math.log(random.nextDouble())))
                        .limit(1010)
                        .toArray())));
    ForecastOptions next = ForecastOptions.defaults().withLevels(0.05);
    Forecast normal = model.forecast(history, next).get(0);
    Forecast drawn = model.forecast(history, next.withMethod("bootstrap")).get(0);
    double[] sorted = Arrays.stream(history.residuals()).sorted().toArray();
    assertThat(
            (drawn.risk(0.05).valueAtRisk() - normal.mean()) / Math.sqrt(normal.variance().value()))
        .isBetween(sorted[47], sorted[53]);
    assertThat(drawn.origin()).contains(history.data().dates().get(1009));
    assertThatThrownBy(() -> model.forecast(next.withMethod("bootstrap")))
        .hasMessageContaining("residuals");
  }

  @Test
  void theDecayOfBlackAndScholesIsGaussian() {
    Model flat = Fixtures.AFFINA.model("black-scholes").at(Parameters.of(Map.of("sigma", 0.2)));
    assertThat(flat.transformDecay(Maturity.ofYears(0.5), 0, 10, 30).orElseThrow())
        .containsExactly(new double[] {0, -1, -9}, within(1e-12));
    assertThat(gjr(Map.of(), Map.of()).transformDecay(Maturity.ofSteps(5), 1)).isEmpty();
  }

  @Test
  void aDiffusionIsForecastWithACaution() {
    Model heston = Fixtures.reference("heston-typical");
    List<Forecast> exact = heston.forecast(LATER.withCumulative(true).withMethod("exact"));
    assertAgree(
        exact,
        heston.forecast(
            LATER
                .withCumulative(true)
                .withMethod("simulation")
                .withSimulation(SimulationOptions.defaults().withSubsteps(4))));
    assertThat(exact.get(0).warnings()).singleElement().asString().contains("risk-neutral");
  }
}
