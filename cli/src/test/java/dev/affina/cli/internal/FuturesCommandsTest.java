package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuturesCommandsTest {

  @TempDir static Path folder;
  private static Path wide;
  private static Path byRow;
  private static Path model;

  /** Three contracts of a reverting spot. The nearest is negative on the tenth date. */
  @BeforeAll
  static void fit() throws IOException {
    Random random = new Random(1);
    StringBuilder columns = new StringBuilder("date,F1,F2,F3,days1,days2,days3\n");
    StringBuilder rows = new StringBuilder("date,contract,expiry,price\n");
    double x = 0;
    for (int t = 0; t < 200; t++) {
      x += -x / 252 + 0.02 * random.nextGaussian();
      LocalDate date = LocalDate.of(2020, 1, 1).plusDays(t);
      columns.append(date);
      for (int i = 0; i < 3; i++) {
        int days = 30 + 60 * i - t % 30;
        double price =
            t == 9 && i == 0
                ? -37.63
                : 50 * Math.exp(x * Math.exp(-days / 365.0) + 0.002 * random.nextGaussian());
        columns.append(',').append(price);
        rows.append(date + ",C" + i + "," + date.plusDays(days) + "," + price + "\n");
      }
      columns.append("," + (30 - t % 30) + "," + (90 - t % 30) + "," + (150 - t % 30) + "\n");
    }
    wide = Files.writeString(folder.resolve("wide.csv"), columns);
    byRow = Files.writeString(folder.resolve("rows.csv"), rows);
    model = folder.resolve("model.json");
    Run run =
        Run.of(
            "fit schwartz-1f --futures {} --test-contracts F2 --non-positive-as-missing --json"
                + " --out {}",
            wide,
            model);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("1 price of zero or less");
    assertThat(run.json().at("/outOfSample/mape").asDouble()).isBetween(0.1, 0.3);
  }

  @Test
  void bothLayoutsGiveTheLikelihoodOfTheFit() throws IOException {
    for (Path file : List.of(wide, byRow)) {
      JsonNode json =
          Run.of(
                  "filter {} --futures {} --contracts F1,F3 --non-positive-as-missing --json",
                  model,
                  file)
              .json();
      assertThat(Files.readString(model))
          .contains("\"logLikelihood\": " + json.get("logLikelihood").asDouble());
      assertThat(json.at("/states/9/errorF1").isNull()).isTrue();
      assertThat(json.at("/states/199/logSpotSmoothed")).isEqualTo(json.at("/state/logSpot"));
    }
  }

  @Test
  void theOrderAndCaseOfColumnsDoNotMatter() throws IOException {
    Path plain =
        Files.writeString(
            folder.resolve("plain.csv"), "date,F1,F3,days1,days3\n2020-01-01,50,51,30,150\n");
    Path mixed =
        Files.writeString(
            folder.resolve("mixed.csv"), "Days3,f3,DATE,f1,days1\n150,51,2020-01-01,50,30\n");
    assertThat(Run.of("filter {} --futures {}", model, mixed).out())
        .contains("Log-likelihood")
        .isEqualTo(Run.of("filter {} --futures {}", model, plain).out());
  }

  @Test
  void badInputIsNamed() throws IOException {
    Run.of("fit schwartz-1f --futures {}", wide)
        .isRejected("F1", "2020-01-10", "--non-positive-as-missing");
    Run.of("fit schwartz-1f --futures {} --contracts F9", wide).isRejected("F9");
    Run.of("fit garch --futures {} --contracts F2", wide).isRejected("not a model of futures");
    Run.of("filter {} --futures {} --contracts F2", model, wide)
        .isRejected("no error variance for F2");
    Path bare = Files.writeString(folder.resolve("bare.csv"), "date,F1\n2020-01-01,50\n");
    Run.of("fit schwartz-1f --futures {}", bare).isRejected("--maturities");
    Path yields =
        Files.writeString(folder.resolve("treasury_3m.csv"), "date,rate_pct\n2020-01-02,1.5\n");
    Run.of("fit schwartz-1f --futures {} --contracts F2 --yields {}", wide, yields)
        .isRejected("no random rate");
    Run.of("fit schwartz-3f --futures {} --contracts F2 --yields {}", wide, bare)
        .isRejected("=0.25");
  }

  @Test
  void anOptionIsOnTheModelsOwnFutureUnlessOneIsGiven() {
    double futures =
        Run.of("forecast {} --years 0.75 --json", model).json().at("/results/0/futures").asDouble();
    String command = "price {} --strike 50 --years 0.5 --futures-lag 0.25 --rate 0.03 --json";
    assertThat(Run.of(command, model).json().at("/results/0/price").asDouble())
        .isPositive()
        .isEqualTo(
            Run.of(command + " --spot {}", model, futures)
                .json()
                .at("/results/0/price")
                .asDouble());
  }
}
