package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {

  @TempDir static Path folder;

  private static Path prices;
  private static Path model;
  private static Run demo;

  @BeforeAll
  static void runTheDemo() {
    prices = folder.resolve("prices.csv");
    model = folder.resolve("model.json");
    demo = Run.of("demo --json --sample {} --out {}", prices, model);
  }

  @Test
  void demoRecoversItsOwnParametersAndPrices() {
    assertThat(demo.status()).isZero();
    JsonNode json = demo.json();
    DemoSample.TRUTH
        .toMap()
        .forEach(
            (name, truth) ->
                assertThat(json.get("parameters").get(name).asDouble())
                    .as(name)
                    .isCloseTo(truth, within(3 * json.get("standardErrors").get(name).asDouble())));
    assertThat(json.get("results").findValuesAsText("status")).hasSize(10).containsOnly("ok");
  }

  @Test
  void fitAndFilterAgreeAndKeepTheJsonContract() {
    Path fitted = folder.resolve("fitted.json");
    String data = " --prices {} --rate 0.03 --from 2010-01-04 --to 2019-12-31 --json";
    JsonNode fit =
        Run.of("fit heston-nandi --fix lambda=1.5 --out {}" + data, fitted, prices).json();
    JsonNode filter = Run.of("filter {}" + data, fitted, prices).json();
    for (String field :
        List.of(
            "model",
            "parameters",
            "state",
            "observations",
            "logLikelihood",
            "converged",
            "warnings")) {
      assertThat(filter.get(field)).as(field).isNotNull().isEqualTo(fit.get(field));
    }
    assertThat(fit.at("/parameters/lambda").asDouble()).isEqualTo(1.5);
    assertThat(fit.at("/standardErrors/lambda").isNull()).isTrue();
    assertThat(fit.at("/missingStandardErrors/lambda").asText()).isEqualTo("fixed");
    assertThat(filter.get("states")).hasSize(fit.get("observations").asInt());
    assertThat(filter.at("/states/0/date").asText()).isEqualTo("2010-01-04");
  }

  @Test
  void priceTakesAFileOrStrikesAndGivesTheSameNumbers() throws IOException {
    Path options =
        Files.writeString(folder.resolve("options.csv"), "type,strike,steps\nP,105,63\nP,95,63\n");
    String market = " --spot 100 --rate 0.03 --dividend 0.01 --json";
    JsonNode listed =
        Run.of("price {} --strike 105,95 --years 0.25 --type put" + market, model)
            .json()
            .get("results");
    JsonNode filed = Run.of("price {} --options {}" + market, model, options).json().get("results");
    assertThat(listed.findValuesAsText("strike")).containsExactly("105.0", "95.0");
    for (String field : List.of("price", "delta", "gamma", "impliedVol", "errorBound")) {
      assertThat(filed.get(1).get(field).asDouble())
          .isNotZero()
          .isCloseTo(listed.get(1).get(field).asDouble(), within(1e-12));
    }
  }

  @Test
  void aRefusedOptionGivesStatusThreeAndTheRestIsStillWritten() throws IOException {
    Path cjow =
        Files.writeString(
            folder.resolve("cjow.json"),
            """
            {"format": 1, "model": "cjow", "state": {"h": 1e-5, "q": 1e-5},
             "parameters": {"omega": 8.2e-7, "alpha": 1.6e-6, "gamma1": 415, "beta": 0.64,
                            "phi": 2.5e-6, "gamma2": 63, "rho": 0.99, "lambda": 2}}
            """);
    Path options =
        Files.writeString(folder.resolve("two.csv"), "type,strike,steps\nC,100,15\nC,100,1\n");
    Path csv = folder.resolve("out.csv");
    Run run =
        Run.of("price {} --options {} --spot 100 --rate 0 --json --out {}", cjow, options, csv);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().findValuesAsText("status")).containsExactly("refused", "ok");
    assertThat(run.json().at("/results/0/price").isNull()).isTrue();
    assertThat(run.err()).contains("1 of 2 options not priced", "cpc");
    assertThat(Files.readString(csv))
        .hasLineCount(3)
        .contains("stateSensitivities.h")
        .doesNotContain("NaN");
  }

  @Test
  void tablesDoNotDependOnTheLocale() {
    String command = "price {} --spot 100 --strike 100 --steps 21 --type PUT";
    Run usual = Run.of(command, model);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Run.of(command, model)).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(usual.out()).contains("implied vol", "put");
  }

  @Test
  void modelsListsAndDescribes() {
    assertThat(Run.of("models").out()).contains("heston-nandi", "cpc3", "gil-pelaez");
    assertThat(Run.of("models cpc").out())
        .contains("gamma1", "at least 0", "beta + alpha * gamma1^2 < rho", "fit, filter, price");
  }
}
