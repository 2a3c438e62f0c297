package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.affina.formats.MarketData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationCommandsTest {

  @TempDir static Path folder;

  private static Path prices;
  private static Path model;

  @BeforeAll
  static void fitAGarchInMean() {
    prices = folder.resolve("prices.csv");
    model = folder.resolve("garch.json");
    Run.of("demo --sample {}", prices);
    assertThat(
            Run.of("fit gjr --order 2,1 --mean variance --ar 1 --prices {} --out {}", prices, model)
                .status())
        .isZero();
  }

  @Test
  void aModelFileKeepsItsSettingsAndItsLags() {
    JsonNode filtered = Run.of("filter {} --prices {} --json", model, prices).json();
    assertThat(filtered.at("/settings/order").asText()).isEqualTo("2,1");
    assertThat(model)
        .content()
        .contains(
            "\"yLag1\": " + filtered.at("/state/yLag1").asDouble(),
            "\"logLikelihood\": " + filtered.get("logLikelihood").asDouble());
  }

  @Test
  void simulatedPathsAreThoseSummarisedAndCanBeFittedAgain() throws IOException {
    Path csv = folder.resolve("paths.csv");
    JsonNode summary =
        Run.of("simulate {} --paths 300 --steps 4 --spot 50 --json --out {}", model, csv).json();
    double mean =
        Files.readAllLines(csv).stream()
            .map(line -> line.split(","))
            .filter(cells -> cells[1].equals("4"))
            .mapToDouble(cells -> Double.parseDouble(cells[3]))
            .average()
            .orElseThrow();
    assertThat(summary.at("/results/3/meanPrice").asDouble()).isCloseTo(mean, within(1e-10));
    Run.of("simulate {} --paths 1 --steps 2000 --out {}", model, csv);
    assertThat(Run.of("fit garch --returns {} --json", csv).json().get("observations").asInt())
        .isEqualTo(2000);
  }

  @Test
  void priceSimulatesEuropeanAsianAndBarrierOptions() {
    String contract =
        "price {} --spot 100 --rate 0.03 --strike 100 --steps 21 --paths 20000 --json";
    JsonNode european =
        Run.of(contract + " --benchmarks --prices {}", model, prices).json().at("/results/0");
    double price = european.get("price").asDouble();
    assertThat(european.get("errorBound").asDouble())
        .isEqualTo(3 * european.get("standardError").asDouble());
    Stream.of("historical", "plugIn", "hullWhite")
        .forEach(
            name ->
                assertThat(european.get(name).asDouble())
                    .as(name)
                    .isCloseTo(price, withinPercentage(20)));
    assertThat(Run.of(contract + " --asian", model).json().at("/results/0/price").asDouble())
        .isBetween(0.5 * price, 0.7 * price);
    assertThat(
            Run.of(contract + " --barrier up-and-in=100", model)
                .json()
                .at("/results/0/price")
                .asDouble())
        .isCloseTo(price, withinPercentage(3));
    Run.of(contract + " --barrier sideways=100", model).isRejected("down-and-out=90");
  }

  @Test
  void rollFollowsOneContractAndScoresItAgainstTheMarket() throws IOException {
    JsonNode alone =
        Run.of(
                "roll garch --prices {} --rate 0.03 --strike 100 --start 2024-04-24 --expiry"
                    + " 2024-06-21 --paths 2000 --json",
                prices)
            .json();
    assertThat(alone.findValuesAsText("steps")).containsExactly("40", "39", "38", "37");
    Path quotes =
        Files.writeString(
            folder.resolve("quotes.csv"),
            "date,expiry,type,strike,price,underlying\n2024-04-29,2024-06-21,C,100,3,100\n");
    JsonNode scored =
        Run.of(
                "roll garch --prices {} --rate 0.03 --options {} --paths 2000 --json",
                prices,
                quotes)
            .json();
    assertThat(scored.at("/rmse/price").asDouble())
        .isCloseTo(Math.abs(alone.at("/results/3/price").asDouble() - 3), within(1e-12));
  }

  @Test
  void aFitToPercentIsReportedInPercentAndNotPriced() throws IOException {
    String rows =
        Arrays.stream(MarketData.prices(prices).logReturns().values())
            .mapToObj(value -> 100 * value + "\n")
            .collect(Collectors.joining());
    Path percent = Files.writeString(folder.resolve("percent.csv"), "return\n" + rows);
    Path fitted = folder.resolve("percent.json");
    double omega =
        Run.of("fit garch --returns {} --json --out {}", percent, fitted)
            .json()
            .at("/parameters/omega")
            .asDouble();
    Run.of("price {} --spot 100 --strike 100 --steps 5", fitted).isRejected("--percent");
    assertThat(
            Run.of("fit garch --returns {} --percent --json", percent)
                .json()
                .at("/parameters/omega")
                .asDouble())
        .isCloseTo(omega / 1e4, withinPercentage(0.01));
  }
}
