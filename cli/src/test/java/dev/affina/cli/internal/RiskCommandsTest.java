package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RiskCommandsTest {
  @TempDir static Path folder;
  private static Path prices;
  private static Path model;
  private static Path demo;

  @BeforeAll
  static void fit() {
    prices = folder.resolve("prices.csv");
    model = folder.resolve("cpc.json");
    demo = folder.resolve("demo.html");
    assertThat(Run.of("demo --sample {} --out {} --report {}", prices, model, demo).status())
        .isZero();
  }

  private static String page(Path file) throws IOException {
    String html = Files.readString(file);
    assertThat(html)
        .doesNotContain(
            "<script", "http:", "https:", "src=", "href=", "NaN", "Infinity", "Not drawn");
    return html;
  }

  @Test
  void theDemoWritesASelfContainedReport() throws IOException {
    assertThat(page(demo))
        .contains(
            "Filtered volatility",
            "Quantiles",
            "Delta of a call",
            "Gamma",
            "Decay of the transform",
            "its breaches");
  }

  @Test
  void forecastsAreLabelledWithOriginAndHorizon() {
    JsonNode rows =
        Run.of(
                "forecast {} --prices {} --to 2020-06-30 --steps 1-2,10 --level 0.01 --cumulative"
                    + " --json",
                model,
                prices)
            .json()
            .get("results");
    assertThat(rows.findValuesAsText("origin")).containsOnly("2020-06-30");
    assertThat(Run.of("forecast {} --json", model).json().findValuesAsText("origin"))
        .containsOnly("2024-04-29");
    assertThat(rows.findValuesAsText("steps")).containsExactly("1", "2", "10");
    assertThat(rows.get(2).get("expectedShortfall").asDouble())
        .isLessThan(rows.get(2).get("valueAtRisk").asDouble())
        .isLessThan(2 * rows.get(0).get("valueAtRisk").asDouble());
  }

  @Test
  void describeGivesBothSeriesAndTheirCorrelation() throws IOException {
    Path thinned = folder.resolve("thinned.csv");
    List<String> lines = Files.readAllLines(prices);
    Files.write(
        thinned,
        IntStream.range(0, lines.size())
            .filter(line -> line % 7 != 3)
            .mapToObj(lines::get)
            .toList());
    Path report = folder.resolve("describe.html");
    JsonNode result =
        Run.of("describe --prices {} --with {} --json --report {}", prices, thinned, report).json();
    // Returns over the same spans of one series are the same, whichever days a file lacks.
    assertThat(result.get("correlation").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(result.at("/results/0/arch/pValue").asDouble()).isLessThan(1e-6);
    assertThat(result.at("/results/0/dickeyFuller/pValue").asDouble()).isLessThan(1e-6);
    assertThat(result.at("/results/1/levelSeo/pValue").asDouble()).isGreaterThan(0.05);
    assertThat(page(report)).contains("correlation", "second returns");
  }

  @Test
  void aFitTestsItsResidualsAndCompareRanksOutOfSample() {
    assertThat(
            Run.of("fit cpc --prices {} --json", prices)
                .json()
                .at("/residualTests/arch/pValue")
                .asDouble())
        .isGreaterThan(0.05);
    JsonNode ranks =
        Run.of(
                "compare arch,garch:order=1,1:distribution=t heston-nandi --prices {} --json",
                prices)
            .json()
            .at("/outOfSample/comparisons");
    assertThat(ranks.get(1).get("model").asText()).isEqualTo("garch:order=1,1:distribution=t");
    assertThat(ranks.get(2).at("/dieboldMariano/statistic").asDouble()).isLessThan(-3);
    assertThat(ranks.get(0).get("confidenceSetPValue").asDouble()).isLessThan(0.01);
  }

  @Test
  void aBacktestThatIsKilledResumesToTheSameFile() throws IOException, InterruptedException {
    String words =
        "backtest heston-nandi garch --window 1000 --from 2018-01-01 --refit 3 --restart 300"
            + " --threads 2 --prices {} --out {}";
    Path alone = folder.resolve("alone.csv");
    Path resumed = folder.resolve("resumed.csv");
    Path checkpoint = folder.resolve("resumed.csv.checkpoint");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words.replace(" --prices {} --out {}", "").split(" ")));
    command.addAll(List.of("--prices", prices.toString(), "--out", resumed.toString()));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (process.isAlive() && checkpoint.toFile().length() < 20_000) {
      Thread.sleep(2);
    }
    process.destroyForcibly().waitFor();
    assertThat(checkpoint).exists();

    Path report = folder.resolve("backtest.html");
    Run second = Run.of(words + " --report {}", prices, resumed, report);
    assertThat(second.err()).contains("finished windows");
    assertThat(second.out()).isEqualTo(Run.of(words, prices, alone).out());
    assertThat(resumed).hasSameTextualContentAs(alone);
    assertThat(checkpoint).doesNotExist();
    assertThat(page(report)).contains("Backtest of garch", "Estimate of beta1");
  }

  @Test
  void namesStayTextInHtmlAndCsv() throws IOException {
    Path file = folder.resolve("=<script>alert(1).csv");
    Files.writeString(file, Files.readString(prices).replace("close", "=<script>x</script>"));
    Path report = folder.resolve("names.html");
    assertThat(
            Run.of(
                    "describe --prices {} --column {} --report {}",
                    file,
                    "=<script>x</script>",
                    report)
                .status())
        .isZero();
    assertThat(page(report))
        .contains("=&lt;script&gt;alert(1).csv", "=&lt;script&gt;x&lt;/script&gt;");
    assertThat(
            Csv.write(
                List.of(
                    Json.object(
                        "=1+1", "=cmd()", "b", " @x", "c", -1.5, "d", Map.of("e", "-2+3")))))
        .isEqualTo("'=1+1,b,c,d.e\n'=cmd(),' @x,-1.5,'-2+3\n");
  }

  @Test
  void badRequestsAreRefusedAndLeaveNoFile() throws IOException {
    Path out = folder.resolve("refused.csv");
    Run.of("forecast {} --level 0.99", model).isRejected("0.99", "0.01");
    Run.of("forecast {} --steps 5-1", model).isRejected("5-1");
    Run.of("forecast {} --years 1", model).isRejected("--steps");
    Run.of("forecast {} --method simulation --paths 100", model).isRejected("1,000 paths");
    Run.of("backtest cpc heston --prices {}", prices).isRejected("heston", "backtest");
    Run.of("backtest cpc --prices {} --window 9000", prices).isRejected("--window");
    Run.of("backtest cpc --prices {} --window 30 --threads 1 --out {}", prices, out)
        .isRejected("at least 80");
    Run.of("backtest cpc:t --prices {}", prices).isRejected("not a setting");
    String stored = Files.readString(model);
    Run.of("backtest cpc --prices {} --checkpoint {}", prices, model)
        .isRejected("not a checkpoint");
    Run.of("forecast {} --report {}", model, model).isRejected("--report");
    Run.of("forecast {} --out {} --report {}", model, out, out).isRejected("another output");
    assertThat(model).hasContent(stored);
    assertThat(folder).isDirectoryNotContaining("glob:**refused*");
  }
}
