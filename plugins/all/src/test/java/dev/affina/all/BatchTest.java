package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.BacktestOptions;
import dev.affina.Fit;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.batch.Batch;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.batch.Outcome;
import dev.affina.batch.OutcomeFile;
import dev.affina.batch.Universe;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.Black;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  private static final Model TRUTH = Fixtures.reference("hn-1988");
  private static final Job FIT =
      Job.fit(
          List.of("heston-nandi", "garch:distribution=t"), FitOptions.defaults().withThreads(3));

  @TempDir Path folder;

  private static List<String> rows(String symbol, long seed) {
    double[] returns = Fixtures.simulate(TRUTH, 600, seed).values();
    List<LocalDate> days = Fixtures.days(returns.length);
    return new ArrayList<>(
        IntStream.range(0, returns.length)
            .mapToObj(t -> symbol + "," + days.get(t) + "," + returns[t])
            .toList());
  }

  private static Map<String, List<String>> series() {
    Map<String, List<String>> series =
        new TreeMap<>(
            Map.of(
                "A",
                rows("A", 1),
                "BAD",
                rows("BAD", 2),
                "C.X",
                rows("C.X", 3),
                "SHORT",
                rows("SHORT", 4).subList(0, 12)));
    series.get("BAD").set(70, "BAD,2000-03-11,0.0O1");
    return series;
  }

  private Universe write(Path path, Stream<String> rows) throws IOException {
    Files.write(path, Stream.concat(Stream.of("symbol,date,return"), rows).toList());
    return Input.returns().read(path);
  }

  @Test
  void aBadSeriesFailsAloneInAFolderOrALongFile() throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    for (var entry : series().entrySet()) {
      write(files.resolve(entry.getKey() + ".csv"), entry.getValue().stream());
    }
    List<Outcome> fromFolder = Batch.run(Fixtures.AFFINA, FIT, Input.returns().read(files));
    List<Outcome> fromFile =
        Batch.run(
            Fixtures.AFFINA,
            FIT.alone(),
            write(folder.resolve("long.csv"), series().values().stream().flatMap(List::stream)));
    assertThat(fromFile)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("message")
        .isEqualTo(fromFolder);
    assertThat(
            fromFile.stream()
                .filter(outcome -> outcome.status() == Outcome.Status.FAILED)
                .map(Outcome::symbol))
        .containsExactly("BAD", "BAD", "SHORT", "SHORT");
    assertThat(fromFolder.get(2).message()).contains("BAD.csv, line 72", "0.0O1");
    Fit alone = TRUTH.family().fit(Fixtures.simulate(TRUTH, 600, 3));
    assertThat(fromFolder.get(4).symbol()).isEqualTo("C.X");
    assertThat(fromFolder.get(4).get("gamma")).isEqualTo(alone.parameters().get("gamma"));
    assertThat(fromFolder.get(4).get("logLikelihood")).isEqualTo(alone.logLikelihood());
  }

  @Test
  void aRerunComputesOnlyWhatHasChanged() throws IOException {
    Map<String, List<String>> series = series();
    Path file = folder.resolve("long.csv");
    Path kept = folder.resolve("kept");
    Universe universe = write(file, series.values().stream().flatMap(List::stream));
    List<Outcome> first;
    try (OutcomeFile memory = OutcomeFile.open(kept)) {
      first = Batch.run(Fixtures.AFFINA, FIT, universe, memory);
    }
    long size = Files.size(kept);
    try (OutcomeFile memory = OutcomeFile.open(kept)) {
      assertThat(Batch.run(Fixtures.AFFINA, FIT, universe, memory)).isEqualTo(first);
      assertThat(memory.recalled()).isEqualTo(4);
      series.get("A").add("A,2001-08-23,-0.03");
      List<Outcome> next =
          Batch.run(
              Fixtures.AFFINA,
              FIT,
              write(file, series.values().stream().flatMap(List::stream)),
              memory);
      assertThat(memory.recalled()).isEqualTo(6);
      assertThat(next.get(0).get("observations")).isEqualTo(601);
      Batch.run(
          Fixtures.AFFINA,
          Job.fit(List.of("heston-nandi"), FitOptions.defaults().withFixed("lambda", 0)),
          universe,
          memory);
      assertThat(memory.recalled()).isEqualTo(6);
      memory.closeKeeping(next);
    }
    assertThat(Files.size(kept)).isLessThan(size * 3 / 2);
  }

  @Test
  void backtestsAndForecastsAreThoseOfTheSeriesAlone() {
    Returns returns = Fixtures.simulate(TRUTH, 700, 1);
    Universe universe = Universe.of(Map.of("A", returns));
    BacktestOptions options = BacktestOptions.defaults().withRefit(100);
    assertThat(
            Batch.run(Fixtures.AFFINA, Job.backtest(List.of("garch"), options), universe)
                .get(0)
                .get("quantileLoss"))
        .isEqualTo(
            Fixtures.AFFINA
                .model("garch")
                .backtest(returns, options)
                .scores()
                .get(0)
                .quantileLoss());
    assertThat(
            Batch.run(
                    Fixtures.AFFINA,
                    Job.fit(
                        List.of("heston-nandi"), FitOptions.defaults(), ForecastOptions.defaults()),
                    universe)
                .get(0)
                .get("valueAtRisk"))
        .isEqualTo(
            TRUTH
                .family()
                .fit(returns)
                .forecast(ForecastOptions.defaults())
                .get(0)
                .risk(0.01)
                .valueAtRisk());
    assertThatThrownBy(
            () -> Batch.run(Fixtures.AFFINA, Job.backtest(List.of("heston"), options), universe))
        .hasMessageContaining("cannot backtest");
  }

  @Test
  void eachSymbolAndDateIsAChainAndADamagedOneFailsAlone() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("symbol,date,type,strike,years,spot,rate,dividend,price"));
    for (String chain :
        List.of(
            "7203,2024-01-03,0.2",
            "7203,2024-01-04,0.3",
            "6758,2024-01-03,0.4",
            "6758,2024-01-04,0.5")) {
      for (double strike = 90; strike <= 110; strike += 2) {
        double price =
            Black.price(
                European.call(strike, Maturity.ofYears(0.5)),
                Market.of(100, 0),
                Double.parseDouble(chain.substring(16)));
        lines.add(chain.substring(0, 15) + ",C," + strike + ",0.5,100,0,0," + price);
      }
    }
    lines.add("6758,2024-01-03,C,1OO,0.5,100,0,0,5");
    Path file = Files.write(folder.resolve("chains.csv"), lines);
    List<Outcome> outcomes =
        Batch.run(
            Fixtures.AFFINA,
            Job.calibrate(List.of("black-scholes"), FitOptions.defaults()),
            Input.options().read(file));
    assertThat(outcomes)
        .extracting(outcome -> outcome.symbol() + " " + outcome.date().orElseThrow())
        .containsExactly(
            "7203 2024-01-03", "7203 2024-01-04", "6758 2024-01-03", "6758 2024-01-04");
    assertThat(outcomes.get(1).get("sigma")).isCloseTo(0.3, within(1e-6));
    assertThat(outcomes.get(2).message()).contains("line 46", "1OO");
    assertThat(outcomes.get(3).get("sigma")).isCloseTo(0.5, within(1e-6));
  }
}
