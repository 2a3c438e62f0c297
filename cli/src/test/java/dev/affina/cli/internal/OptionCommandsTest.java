package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.pricing.Black;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionCommandsTest {

  private static final String BAD_ROWS =
      """
      2024-04-24,2024-06-21,C,50,30,31,100
      2024-04-24,2024-06-21,C,120,0.3,0.2,100
      2024-04-24,2024-04-19,P,100,1,2,100
      2031-01-08,2031-03-21,P,100,3,3.1,100
      """;

  @TempDir static Path folder;

  private static Path prices;
  private static Path model;
  private static Path chain;

  @BeforeAll
  static void writeAChainWithASkew() throws IOException {
    prices = folder.resolve("prices.csv");
    model = folder.resolve("model.json");
    Run.of("demo --sample {} --out {}", prices, model);
    StringBuilder rows =
        new StringBuilder("date,expiry,type,strike,bid,ask,underlying\n" + BAD_ROWS);
    for (LocalDate date : List.of(LocalDate.of(2024, 4, 17), LocalDate.of(2024, 4, 24))) {
      for (LocalDate expiry : List.of(LocalDate.of(2024, 6, 21), LocalDate.of(2024, 12, 20))) {
        for (int strike = 90; strike <= 110; strike += 5) {
          for (OptionType type : OptionType.values()) {
            double price =
                Black.price(
                    new European(
                        type,
                        strike,
                        Maturity.ofYears(ChronoUnit.DAYS.between(date, expiry) / 365.0)),
                    Market.of(100, 0.03, 0.01),
                    0.38 - 0.002 * strike);
            rows.append(
                Text.format(
                    "%s,%s,%s,%d,%s,%s,100\n",
                    date, expiry, type, strike, price - 0.01, price + 0.01));
          }
        }
      }
    }
    chain = Files.writeString(folder.resolve("chain.csv"), rows);
  }

  @Test
  void impliedVolGivesAnOutcomeForEachQuote() {
    Run run = Run.of("implied-vol --options {} --rate 0.03 --json", chain);
    assertThat(run.status()).isZero();
    assertThat(run.json().findValuesAsText("status"))
        .hasSize(44)
        .startsWith("at or below the floor", "crossed", "expired", "ok");
    assertThat(run.json().at("/results/0/reason").asText()).contains("floor of 50.0");
    assertThat(run.json().at("/results/4/impliedVol").asDouble()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void aWrittenPanelReadsBackWithoutTheRate() {
    Path panel = folder.resolve("panel.csv");
    Run run = Run.of("panel --options {} --rate 0.03 --otm --days 14:100 --out {}", chain, panel);
    assertThat(run.out())
        .contains("44  read", "-1  crossed", "-20  outside 14 to 100 days", "11  kept");
    assertThat(
            Run.of("implied-vol --options {} --json", panel)
                .json()
                .at("/results/1/impliedVol")
                .asDouble())
        .isCloseTo(0.2, within(1e-12));
  }

  @Test
  void priceSkipsWhatHasExpiredOrHasNoStateAndPricesTheRest() {
    Run run = Run.of("price {} --options {} --prices {} --rate 0.03 --json", model, chain, prices);
    assertThat(run.status()).isZero();
    assertThat(run.json().findValuesAsText("status"))
        .startsWith("ok", "ok", "skipped", "skipped", "ok");
    assertThat(run.err()).contains("1 expired and 1 dated outside the returns");
  }

  @Test
  void aJointFitCountsBadQuotesAndIsTestedOnLaterDates() {
    Path joint = folder.resolve("joint.json");
    String data = " --prices {} --options {} --rate 0.03 --from 2018-01-01 --json";
    JsonNode fit =
        Run.of("fit heston-nandi --test-from 2024-04-20 --out {}" + data, joint, prices, chain)
            .json();
    assertThat(fit.get("setAside").toString())
        .contains(
            "\"crossed\":1", "\"expired\":1", "\"dated outside the returns\":1", "\"held out\":20");
    assertThat(fit.get("to").asText()).isEqualTo("2024-04-19");
    JsonNode later = Run.of("filter {} --date 2024-04-24" + data, joint, prices, chain).json();
    assertThat(fit.at("/outOfSample/ivrmse").asDouble())
        .isPositive()
        .isEqualTo(later.get("ivrmse").asDouble());
    assertThat(fit.at("/outOfSample/logLikelihood").asDouble())
        .isCloseTo(
            later.get("logLikelihood").asDouble()
                - fit.at("/logLikelihoodParts/returns").asDouble(),
            within(1e-8));
  }

  @Test
  void aCalibratedFileRepricesItsQuotes() {
    Path calibrated = folder.resolve("calibrated.json");
    JsonNode fit =
        Run.of(
                "calibrate heston-nandi --options {} --rate 0.03 --date 2024-04-17 --objective"
                    + " relative-iv --json --out {}",
                chain,
                calibrated)
            .json();
    JsonNode results =
        Run.of("price {} --options {} --rate 0.03 --json", calibrated, chain).json().get("results");
    double squares =
        IntStream.range(4, 24)
            .mapToDouble(
                i ->
                    Math.pow(
                        results.get(i).get("impliedVol").asDouble()
                            - (0.38 - 0.002 * results.get(i).get("strike").asDouble()),
                        2))
            .sum();
    assertThat(fit.get("observations").asInt()).isEqualTo(20);
    assertThat(fit.get("ivrmse").asDouble())
        .isLessThan(1)
        .isCloseTo(100 * Math.sqrt(squares / 20), within(1e-6));
    assertThat(fit.get("standardErrors").has("h")).isTrue();
  }

  @Test
  void compareTestsNestedPairsOnly() {
    JsonNode json =
        Run.of("compare heston-nandi,cpc cjow --prices {} --starts 2 --json", prices).json();
    assertThat(json.get("likelihoodRatios").findValuesAsText("larger"))
        .containsExactly("cpc", "cjow");
    assertThat(json.at("/likelihoodRatios/0/statistic").asDouble())
        .isEqualTo(
            2
                * (json.at("/results/1/logLikelihood").asDouble()
                    - json.at("/results/0/logLikelihood").asDouble()));
  }

  @Test
  void curveAndFilterAgreeOnTheVix() {
    JsonNode curve =
        Run.of("curve {} --years 1 --steps 21 --spot 100 --rate 0.03 --json", model).json();
    assertThat(curve.at("/results/0/futures").asDouble())
        .isCloseTo(100 * Math.exp(0.03), within(1e-12));
    assertThat(curve.get("vix").asDouble())
        .isEqualTo(100 * curve.at("/results/1/volatility").asDouble());
    assertThat(
            Run.of("filter {} --prices {} --rate 0.03 --vix --json", model, prices)
                .json()
                .at("/states/5039/vix"))
        .isEqualTo(curve.get("vix"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "calibrate cpc --options {} | no rate",
        "calibrate cpc --options {} --rate 0 --date 2020-01-01 | 41 on another date",
        "calibrate cpc --options {} --rate 0 --days 100:14 | ascending range",
        "calibrate cpc --options {} --rate 0 --most-traded 6 | needs a volume",
        "calibrate cpc --options {} --rate 0 --objective mse | iv, relative-iv, price or vega",
        "calibrate cpc --options {} --rate 0 --test-from 2040-01-01 | earlier date",
        "calibrate cpc | --options FILE"
      })
  void badInputIsNamed(String command, String message) {
    Run.of(command, chain).isRejected(message);
  }
}
