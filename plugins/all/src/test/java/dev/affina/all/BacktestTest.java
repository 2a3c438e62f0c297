package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Backtest;
import dev.affina.Backtest.Status;
import dev.affina.Backtest.Window;
import dev.affina.BacktestOptions;
import dev.affina.Comparison;
import dev.affina.Fit;
import dev.affina.Forecast;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Progress;
import dev.affina.formats.CheckpointFile;
import dev.affina.simulation.SimulationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
  private static final Model TRUTH = Fixtures.reference("hn-1988");
  private static final Returns RETURNS = Fixtures.dated(Fixtures.simulate(TRUTH, 660, 5));
  private static final ForecastOptions FORECAST =
      ForecastOptions.defaults()
          .withSteps(1, 3)
          .withSimulation(SimulationOptions.defaults().withPaths(2000));
  private static final BacktestOptions OPTIONS =
      BacktestOptions.defaults()
          .withWindow(600)
          .withRefit(4)
          .withRestart(24)
          .withForecast(FORECAST);

  private static List<Forecast> forecasts(Window window) {
    return window.outcomes().stream().map(Backtest.Outcome::forecast).toList();
  }

  private static BacktestOptions onThreads(BacktestOptions options, int threads) {
    return options.withFit(options.fit().withThreads(threads));
  }

  /** A classic model's start-up values use a whole sample, so it is the likeliest to look ahead. */
  @ParameterizedTest
  @CsvSource({"heston-nandi, false", "gjr, false", "garch, true"})
  void aLaterReturnChangesNoEarlierForecast(String model, boolean expanding) {
    double[] shocked = RETURNS.values();
    shocked[630] = -0.08;
    ModelFamily family = Fixtures.AFFINA.model(model);
    List<Window> calm = family.backtest(RETURNS, OPTIONS.withExpanding(expanding)).windows();
    List<Window> shaken =
        family
            .backtest(Fixtures.dated(Returns.of(shocked)), OPTIONS.withExpanding(expanding))
            .windows();
    for (int t = 0; t <= 30; t++) {
      assertThat(forecasts(shaken.get(t))).hasSize(2).isEqualTo(forecasts(calm.get(t)));
      assertThat(shaken.get(t).parameters()).isEqualTo(calm.get(t).parameters());
    }
    assertThat(forecasts(shaken.get(31))).isNotEqualTo(forecasts(calm.get(31)));
  }

  @Test
  void aForecastIsThatOfAFitToItsWindowAndIsScoredThatManyDaysAhead() {
    double[] values = RETURNS.values();
    Backtest backtest = TRUTH.family().backtest(RETURNS, OPTIONS);
    Window window = backtest.windows().get(8);
    Fit fit = TRUTH.family().fit(RETURNS.between(RETURNS.dates().get(8), RETURNS.dates().get(607)));
    Forecast fresh = fit.forecast(FORECAST).get(1);
    Backtest.Outcome outcome = window.outcome(3).orElseThrow();
    assertThat(outcome.forecast().origin()).isEqualTo(fresh.origin()).isEqualTo(window.date());
    assertThat(outcome.forecast().risk(0.01).valueAtRisk())
        .isCloseTo(fresh.risk(0.01).valueAtRisk(), within(1e-6));
    assertThat(outcome.realised()).isEqualTo(values[610]);
    assertThat(backtest.scores())
        .extracting(Backtest.Score::forecasts)
        .containsExactly(60, 58, 60, 58);
    assertThat(backtest.count(Status.CONVERGED)).isEqualTo(15);
    assertThat(backtest.count(Status.HELD)).isEqualTo(45);

    Backtest summed =
        TRUTH.family().backtest(RETURNS, OPTIONS.withForecast(FORECAST.withCumulative(true)));
    assertThat(summed.windows().get(8).outcome(3).orElseThrow().realised())
        .isCloseTo(values[608] + values[609] + values[610], within(1e-15));
    assertThat(summed.scores())
        .extracting(Backtest.Score::forecasts)
        .containsExactly(60, 20, 60, 20);
  }

  @Test
  void theOutOfSampleLikelihoodIsWhatTheFilterAddsAfterTheWindow() {
    Backtest once =
        TRUTH.family().backtest(RETURNS, OPTIONS.withExpanding(true).withRefit(Integer.MAX_VALUE));
    Fit fit = TRUTH.family().fit(RETURNS.between(LocalDate.MIN, RETURNS.dates().get(599)));
    assertThat(once.logLikelihood())
        .hasValueCloseTo(
            fit.model().filter(RETURNS).logLikelihood() - fit.logLikelihood(), within(1e-8));
  }

  @Test
  void anInterruptedRunResumesToTheSameResultOnAnyThreads(@TempDir Path folder) throws IOException {
    ModelFamily family = Fixtures.AFFINA.model("gjr");
    List<Window> alone = family.backtest(RETURNS, onThreads(OPTIONS, 1)).windows();
    Path file = folder.resolve("study");
    Progress killer =
        (stage, done, total) -> {
          if (done == 35) {
            Thread.currentThread().interrupt();
          }
        };
    try (CheckpointFile checkpoint = CheckpointFile.open(file)) {
      assertThatThrownBy(
              () ->
                  family.backtest(
                      RETURNS,
                      OPTIONS
                          .withFit(FitOptions.defaults().withThreads(1).withProgress(killer))
                          .withCheckpoint(checkpoint)))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThatThrownBy(() -> CheckpointFile.open(file)).hasMessageContaining("Another run");
    }
    // A kill can also cut the last line short.
    byte[] saved = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(saved, saved.length - 40));
    try (CheckpointFile checkpoint = CheckpointFile.open(file)) {
      assertThat(
              family.backtest(RETURNS, onThreads(OPTIONS, 3).withCheckpoint(checkpoint)).windows())
          .isEqualTo(alone);
      assertThat(checkpoint.resumed()).isEqualTo(34);
    }
    try (CheckpointFile checkpoint = CheckpointFile.open(file)) {
      assertThat(family.backtest(RETURNS, OPTIONS.withCheckpoint(checkpoint)).windows())
          .isEqualTo(alone);
      family.backtest(RETURNS, OPTIONS.withRefit(30).withCheckpoint(checkpoint));
      assertThat(checkpoint.resumed()).as("other options take nothing").isEqualTo(60);
    }
  }

  @Test
  void aWindowThatCannotBeFittedStopsNoOther() {
    double[] stuck = Arrays.copyOf(RETURNS.values(), 400);
    Arrays.fill(stuck, 100, 290, 0);
    Backtest backtest =
        TRUTH
            .family()
            .backtest(
                Returns.of(stuck),
                BacktestOptions.defaults().withWindow(100).withRefit(50).withRestart(150));
    assertThat(backtest.windows().get(100).status()).isEqualTo(Status.STALE);
    assertThat(backtest.windows().get(150).status()).isEqualTo(Status.FAILED);
    assertThat(backtest.windows().get(150).reason().orElseThrow()).contains("constant");
    assertThat(backtest.windows().get(299).outcomes()).hasSize(1);
    assertThat(backtest.warnings())
        .anyMatch(warning -> warning.contains("no forecast"))
        .anyMatch(warning -> warning.contains("last estimate"));
  }

  @Test
  void theTrueModelPassesAndBeatsAConstantVariance() {
    Returns many = Fixtures.simulate(TRUTH, 5000, 6);
    BacktestOptions once = BacktestOptions.defaults().withWindowShare(0.5).withRefit(2500);
    Backtest truth = TRUTH.family().backtest(many, once);
    Backtest constant =
        Fixtures.AFFINA
            .model("arch")
            .backtest(many, once.withFit(FitOptions.defaults().withFixed("alpha1", 0)));
    assertThat(truth.scores())
        .hasSize(2)
        .allMatch(
            score -> score.christoffersen().pValue() > 0.01 && score.shortfall().pValue() > 0.01);
    List<Comparison.Standing> byLogScore =
        Comparison.of(List.of(constant, truth)).rankings().get(0).standings();
    assertThat(byLogScore.get(1).dieboldMariano().orElseThrow().value()).isLessThan(-4);
    assertThat(byLogScore.get(1).meanLoss())
        .isCloseTo(-truth.logLikelihood().orElseThrow() / 2500, within(1e-12));
    assertThat(byLogScore.get(0).confidenceSetPValue()).isLessThan(0.01);
    assertThatThrownBy(
            () -> Comparison.of(List.of(truth, TRUTH.family().backtest(RETURNS, OPTIONS))))
        .hasMessageContaining("same returns");
  }

  @Test
  void everyModelOfReturnsCanBeBacktested() {
    Returns returns = Fixtures.withMovingRates(RETURNS, 1);
    BacktestOptions brief =
        OPTIONS.withWindow(656).withRefit(2).withFit(FitOptions.defaults().withStarts(1));
    assertThat(Fixtures.AFFINA.models().stream().filter(family -> family.kind().endsWith("GARCH")))
        .allSatisfy(
            family ->
                assertThat(family.backtest(returns, brief).windows())
                    .as(family.id())
                    .hasSize(4)
                    .allMatch(window -> window.logDensity().isPresent()));
  }
}
