package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.name.Names;
import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.LikelihoodRatio;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError.Method;
import dev.affina.formats.MarketData;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.model.Unit;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.Mean;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Orders;
import dev.affina.simulation.Measure;
import dev.affina.simulation.SimulationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ClassicFitTest {

  private static final ModelFamily GARCH = Fixtures.AFFINA.model("garch");
  private static final Returns RETURNS =
      simulate(
          Fixtures.AFFINA
              .model("gjr")
              .withSetting("distribution", "t")
              .at(
                  Parameters.of(
                      Map.of(
                          "mu", 3e-4, "omega", 2e-6, "alpha1", 0.03, "gamma1", 0.1, "beta1", 0.9,
                          "nu", 8.0))),
          1500);

  /** Fiorentini, Calzolari and Panattoni (1996). */
  @Test
  void matchesTheGarchBenchmark() throws IOException {
    Fit fit = GARCH.fit(MarketData.returns(Fixtures.marketData("dem_gbp_returns.csv")));
    assertThat(fit.logLikelihood()).isCloseTo(-1106.60788, within(1e-5));
    benchmark("benchmark_fcp_garch11.csv")
        .forEach(
            (name, row) -> {
              assertThat(fit.parameters().get(name))
                  .as(name)
                  .isCloseTo(row[0], withinPercentage(1e-3));
              assertThat(fit.standardError(name, Method.HESSIAN).value())
                  .as(name)
                  .isCloseTo(row[1], withinPercentage(1e-2));
              assertThat(fit.standardError(name, Method.OUTER_PRODUCT).value())
                  .as(name)
                  .isCloseTo(row[2], withinPercentage(1e-2));
              assertThat(fit.standardError(name, Method.ROBUST).value())
                  .as(name)
                  .isCloseTo(row[3], withinPercentage(1e-2));
            });
  }

  /** Laurent's. Its four digits of mu leave half a unit in the last. */
  @Test
  void matchesTheAparchBenchmark() throws IOException {
    Fit fit =
        Fixtures.AFFINA
            .model("aparch")
            .fit(MarketData.returns(Fixtures.marketData("nikkei_returns_1984_2000.csv")));
    assertThat(fit.logLikelihood()).isCloseTo(-6549.45752, within(1e-5));
    benchmark("benchmark_laurent_aparch11.csv")
        .forEach(
            (name, row) ->
                assertThat(fit.parameters().get(name))
                    .as(name)
                    .isCloseTo(row[0], within(Math.max(5e-6, 1e-4 * row[0]))));
  }

  /** The paper's estimates for that year score 1,008.95. */
  @Test
  void findsTheMaximumThatQianAndXuMissed() {
    Returns returns =
        MarketData.prices(Fixtures.marketData("sp500_daily.csv"))
            .logReturns()
            .between(LocalDate.of(2017, 1, 4), LocalDate.of(2017, 12, 29));
    assertThat(GARCH.withSetting("mean", "lognormal").fit(returns).logLikelihood())
        .isGreaterThan(1014.35);
  }

  static Stream<Arguments> everyVarianceFitsInAnyUnits() {
    List<String> laws = List.copyOf(Fixtures.AFFINA.parts(InnovationProvider.class).keySet());
    return Fixtures.AFFINA.models().stream()
        .filter(family -> family.kind().equals("classic GARCH"))
        .flatMap(
            family ->
                (family.stateNames().size() > 100 ? Stream.of("t") : laws.stream())
                    .map(law -> Arguments.of(family.withSetting("distribution", law), law)));
  }

  @ParameterizedTest
  @MethodSource
  void everyVarianceFitsInAnyUnits(ModelFamily family, String law) {
    Fit decimal = family.fit(RETURNS);
    Fit percent = family.fit(Returns.of(Matrices.scaled(100, RETURNS.values())));
    assertThat(decimal.converged() && percent.converged()).as(law).isTrue();
    assertThat(percent.logLikelihood() + 1500 * Math.log(100))
        .isCloseTo(decimal.logLikelihood(), within(1e-4));
    assertThat(percent.model().state().get("h") / 1e4)
        .isCloseTo(decimal.model().state().get("h"), withinPercentage(0.1));
  }

  /** The filter is checked against the simulator, which steps the same kernel by other code. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "garch | 2,2 | variance | 2 | skewed-t | sample",
        "gjr | 2,1 | constant | 1 | t | backcast",
        "agarch | 1,2 | volatility | 0 | normal | long-run",
        "ngarch | 1,1 | lognormal | 0 | ged | sample",
        "egarch | 2,1 | log-variance | 1 | skewed-t | backcast",
        "egarch | 1,1 | zero | 0 | t | long-run",
        "aparch | 2,1 | constant | 0 | ged | sample",
        "aparch | 1,1 | variance | 0 | t | long-run",
        "igarch | 1,2 | constant | 0 | normal | sample",
        "figarch | 1,1 | constant | 1 | t | sample",
        "fiegarch | 1,1 | constant | 0 | normal | sample"
      })
  void gradientIsTheSlopeAndTheSimulatorContinuesTheFilter(
      String id, String order, String mean, String lags, String law, String startup) {
    ModelFamily family =
        Fixtures.AFFINA
            .model(id)
            .withSettings(
                Map.of(
                    "order",
                    order,
                    "mean",
                    mean,
                    "ar",
                    lags,
                    "distribution",
                    law,
                    "startup",
                    startup));
    assertSimulatorContinuesFilter(family, startWithCheckedGradient(family));
  }

  private static Parameters startWithCheckedGradient(ModelFamily family) {
    AtomicInteger checked = new AtomicInteger();
    Optimiser inspector =
        Fixtures.optimiser(
            (problem, start) -> {
              double[] gradient = new double[start.length];
              double[] x =
                  IntStream.range(0, start.length)
                      .mapToDouble(i -> start[i] == 0 ? 0.05 : start[i])
                      .toArray();
              if (Double.isFinite(problem.gradient(x, gradient)) && checked.incrementAndGet() > 0) {
                for (int i = 0; i < x.length; i++) {
                  double[] step = Matrices.identity(x.length)[i];
                  double slope =
                      (problem.value(Matrices.plus(x, 1e-7, step))
                              - problem.value(Matrices.plus(x, -1e-7, step)))
                          / 2e-7;
                  assertThat(gradient[i])
                      .as("coordinate %d", i)
                      .isCloseTo(slope, within(1e-3 + 1e-5 * Math.abs(slope)));
                }
              }
              return new Optimiser.Result(
                  start, problem.value(start), Convergence.ITERATION_LIMIT, 0);
            });
    Affina inspecting =
        Affina.createWith(
            binder ->
                binder
                    .bind(Optimiser.class)
                    .annotatedWith(Names.named("sqp"))
                    .toInstance(inspector));
    Parameters start =
        inspecting
            .model(family.id())
            .withSettings(family.settings())
            .fit(RETURNS, FitOptions.defaults().withStarts(1))
            .parameters();
    assertThat(checked).hasPositiveValue();
    return start;
  }

  private static void assertSimulatorContinuesFilter(ModelFamily family, Parameters start) {

    // A start that ignores the sample lets the same filter run on past its end.
    Model model =
        family
            .withSetting("startup", "backcast")
            .at(start.names().contains("ar1") ? start.with("ar1", 0.2) : start);
    Model current = model.withState(model.filter(RETURNS).lastState());
    current
        .simulation(Maturity.ofSteps(8), Market.of(1, 0), SimulationOptions.defaults().withPaths(2))
        .forEachPath(
            Measure.PHYSICAL,
            (path, returns, variances) -> {
              Filtering longer =
                  model.filter(
                      Returns.of(Matrices.concatenate(List.of(RETURNS.values(), returns))));
              IntStream.range(0, 8)
                  .forEach(
                      t ->
                          assertThat(variances[t])
                              .isCloseTo(
                                  longer.stateAfter(1500 + t).get("h"), withinPercentage(1e-3)));
            });
  }

  @Test
  void figarchWithNoFractionalPartIsGarch() {
    Parameters shared = Parameters.of(Map.of("mu", 3e-4, "omega", 2e-6, "beta1", 0.9));
    Model figarch = Fixtures.AFFINA.model("figarch").at(shared.with("phi1", 0.98).with("d", 0));
    assertThat(figarch.filter(RETURNS).lastState().get("h"))
        .isCloseTo(
            GARCH.at(shared.with("alpha1", 0.08)).filter(RETURNS).lastState().get("h"),
            withinPercentage(1e-8));
  }

  @Test
  void fiegarchWithNoFractionalPartIsEgarch() {
    Parameters shared =
        Parameters.of(Map.of("mu", 3e-4, "alpha1", 0.1, "gamma1", -0.05, "beta1", 0.9));
    Model fiegarch = Fixtures.AFFINA.model("fiegarch").at(shared.with("omega", -9).with("d", 0));
    assertThat(fiegarch.filter(RETURNS).lastState().get("h"))
        .isCloseTo(
            Fixtures.AFFINA
                .model("egarch")
                .at(shared.with("omega", -0.9))
                .filter(RETURNS)
                .lastState()
                .get("h"),
            withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"lognormal, 0", "variance, 1"})
  void jointAndIteratedEstimatorsRecoverAGarchInMean(String mean, String lags) {
    ModelFamily family = GARCH.withSettings(Map.of("mean", mean, "ar", lags));
    Parameters plain =
        Parameters.of(Map.of("mu", 3e-4, "omega", 3e-6, "alpha1", 0.1, "beta1", 0.87));
    Parameters truth = mean.equals("variance") ? plain.with("c", 5).with("ar1", -0.1) : plain;
    Returns returns = simulate(family.at(truth), 8000);
    Fit joint = family.fit(returns);
    Fit iterated = family.fit(returns, FitOptions.defaults().withEstimator("iterated"));
    Fixtures.assertRecovers(joint, truth);
    Fixtures.assertRecovers(iterated, truth);
    assertThat(iterated.logLikelihood())
        .isBetween(joint.logLikelihood() - 3, joint.logLikelihood());
  }

  @Test
  void anExplosiveSampleConvergesOnTheNamedBoundaryUnlessThatIsLifted() {
    Model explosive =
        GARCH
            .at(
                Parameters.of(Map.of("mu", 0.0, "omega", 1e-8, "alpha1", 0.35, "beta1", 0.71)),
                Set.of("stationarity"))
            .withState(State.of("h", 1e-6));
    Returns returns = simulate(explosive, 3000);
    Fit bounded = GARCH.fit(returns);
    assertThat(bounded.converged()).isTrue();
    assertThat(bounded.activeConstraints()).containsExactly("persistence < 1");
    assertThat(bounded.logLikelihood())
        .isCloseTo(Fixtures.AFFINA.model("igarch").fit(returns).logLikelihood(), within(1e-3));
    assertThat(
            GARCH
                .fit(returns, FitOptions.defaults().withLifted("stationarity"))
                .model()
                .persistences()
                .get(0))
        .isGreaterThan(1);
  }

  @Test
  void aUsersOwnPremiumComposesWithEverything() {
    MeanProvider own =
        new MeanProvider() {
          @Override
          public String id() {
            return "power";
          }

          @Override
          public String description() {
            return "c h^k";
          }

          @Override
          public ParameterSpace parameters(Orders orders) {
            return ParameterSpace.of(
                Parameter.of("c", Unit.NONE, 0.03, "size"),
                Parameter.of("k", Unit.NONE, 0.5, "power"));
          }

          @Override
          public Mean mean(Parameters p) {
            return Mean.constant(0).withPremium(h -> p.get("c") * Math.pow(h, p.get("k")));
          }
        };
    Affina affina =
        Affina.createWith(
            binder ->
                binder
                    .bind(MeanProvider.class)
                    .annotatedWith(Names.named("power"))
                    .toInstance(own));
    Fit plugin =
        affina
            .model("egarch")
            .withSetting("mean", "power")
            .fit(RETURNS, FitOptions.defaults().withFixed("k", 0.5));
    assertThat(plugin.logLikelihood())
        .isCloseTo(
            affina
                .model("egarch")
                .withSetting("mean", "volatility")
                .fit(RETURNS, FitOptions.defaults().withFixed("mu", 0))
                .logLikelihood(),
            within(1e-5));
  }

  @Test
  void settingsNestAndAreChecked() {
    Fit larger =
        Fixtures.AFFINA
            .model("aparch")
            .withSettings(Map.of("order", "2,1", "distribution", "ged"))
            .fit(RETURNS);
    assertThat(LikelihoodRatio.of(GARCH.fit(RETURNS), larger).degreesOfFreedom()).isEqualTo(5);
    assertThatThrownBy(() -> GARCH.withSetting("distribution", "cauchy"))
        .hasMessageContaining("ged, normal, skewed-t or t");
    assertThatThrownBy(() -> GARCH.withSetting("order", "1")).hasMessageContaining("such as 1,1");
    assertThatThrownBy(() -> Fixtures.AFFINA.model("cpc").withSetting("distribution", "t"))
        .hasMessageContaining("no distribution to set");
  }

  private static Returns simulate(Model model, int steps) {
    List<Returns> path = new ArrayList<>();
    model
        .simulation(
            Maturity.ofSteps(steps), Market.of(1, 0), SimulationOptions.defaults().withPaths(1))
        .forEachPath(
            Measure.PHYSICAL, (number, returns, variances) -> path.add(Returns.of(returns)));
    return path.get(0);
  }

  private static Map<String, double[]> benchmark(String file) throws IOException {
    return Files.readAllLines(Fixtures.marketData(file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .collect(
            Collectors.toMap(
                cells -> cells[0],
                cells -> Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray()));
  }
}
