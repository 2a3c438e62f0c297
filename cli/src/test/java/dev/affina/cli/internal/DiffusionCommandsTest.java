package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffusionCommandsTest {

  @TempDir Path folder;

  private Path model;

  @BeforeEach
  void writeAModel() throws IOException {
    model =
        Files.writeString(
            folder.resolve("hhw.json"),
            """
            {"format": 1, "model": "hhw", "parameters": {"v0": 0.04, "kappa": 1.5, "theta": 0.05, "sigma": 0.9, "rho": -0.7,
             "delta": 0, "r0": 0.01, "lambda": 0.6, "thetaR": 0.03, "eta": 0.02, "rhoR": 0.5, "omega": 0.1}}
            """);
  }

  @Test
  void yearsAreNotRoundedAndAFutureIsAnIndexThatYieldsTheRate() {
    Run future =
        Run.of("price {} --spot 100 --rate 0.02 --future --strike 100 --years 0.1 --json", model);
    JsonNode currency =
        Run.of(
                "price {} --spot 100 --rate 0.02 --foreign-rate 0.02 --strike 100 --years 0.1"
                    + " --json",
                model)
            .json();
    assertThat(future.err()).doesNotContain("trading days");
    assertThat(future.json().at("/results/0/price").asDouble())
        .isPositive()
        .isCloseTo(currency.at("/results/0/price").asDouble(), within(1e-10));
  }

  @Test
  void curveGivesTheBondErrorOfThePapersDiscounting() {
    JsonNode exact = Run.of("curve {} --years 5 --json", model).json().at("/results/0");
    JsonNode paper =
        Run.of("curve {} --years 5 --set discounting=paper --json", model).json().at("/results/0");
    assertThat(paper.get("bondError").asDouble())
        .isPositive()
        .isCloseTo(paper.get("bond").asDouble() / exact.get("bond").asDouble() - 1, within(1e-14));
  }

  @Test
  void distributionReportsAnInfiniteMoment() {
    JsonNode json =
        Run.of("distribution {} --years 10 --moments 1,-4 --at 0 --and r=0.02 --json", model)
            .json();
    assertThat(json.get("moments").findValuesAsText("status")).containsExactly("ok", "infinite");
    assertThat(json.at("/moments/0/moment").asDouble())
        .isEqualTo(
            Run.of("curve {} --years 10 --json", model).json().at("/results/0/futures").asDouble());
    assertThat(json.at("/results/0/density").asDouble()).isPositive();
  }

  @Test
  void indexForecastScoresEachWindowButTheLast() {
    Path prices = folder.resolve("prices.csv");
    Run.of("demo --sample {}", prices);
    JsonNode json =
        Run.of(
                "index-forecast black-scholes --prices {} --from 2024-01-01 --rate 0.03 --json",
                prices)
            .json();
    assertThat(json.get("results")).hasSize(3);
    assertThat(json.at("/results/0/forecastGrowth").asDouble())
        .isCloseTo(Math.exp(0.03 / 12), within(1e-12));
    Run.of("filter {} --prices {}", model, prices)
        .isRejected("does not support filter", "calibrate");
  }

  @Test
  void aModelWithItsOwnRateNamesTheRateThatMatchesAFuture() throws IOException {
    Path still =
        Files.writeString(
            folder.resolve("still.json"),
            """
            {"format": 1, "model": "hhw", "parameters": {"v0": 0.04, "kappa": 1, "theta": 0.04, "sigma": 0.3, "rho": 0,
             "delta": 0, "r0": 0.05, "lambda": 1, "thetaR": 0.05, "eta": 0, "rhoR": 0, "omega": 0}}
            """);
    String command = "price {} --spot 100 --future --strike 100 --years 1";
    assertThat(Run.of(command, still).err()).contains("+5.127%", "--rate 0.050000");
    assertThat(Run.of(command + " --rate 0.05", still).err()).isEmpty();
  }
}
