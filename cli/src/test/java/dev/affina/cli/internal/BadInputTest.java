package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mistake gives one sentence and exit status 2, and leaves an existing output as it was. */
class BadInputTest {

  private static final String MODEL =
      """
      {"format": 1, "model": "heston-nandi",
       "parameters": {"omega": 0, "alpha": 5e-6, "beta": 0.8, "gamma": 170, "lambda": 1}}\
      """;

  @TempDir Path folder;

  @Test
  void constantSeries() throws IOException {
    fit(prices(500, t -> "100")).isRejected("constant");
    fit(prices(500, t -> Double.toString(Math.pow(1.001, t)))).isRejected("constant");
  }

  @Test
  void tenReturns() throws IOException {
    fit(prices(11, BadInputTest::wobble)).isRejected("at least 80", "have 10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "-37.63", "0", "Infinity"})
  void badPrice(String value) throws IOException {
    fit(prices(500, t -> t == 7 ? value : wobble(t))).isRejected("prices.csv, line 9", value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "fit garhc --prices {} | no model 'garhc'",
        "fit cpc --prices {} --fix alpha=-1 | alpha is -1",
        "fit cpc --prices {} --fix alfa=1 | no parameter 'alfa'",
        "fit cpc --prices {} --fix alpha=NaN | not a number",
        "fit cpc --prices {} --from 2024-13-01 | not a date",
        "fit cpc --prices {} --from 2100-01-01 | on or after 2100-01-01",
        "fit cpc --prices {} --rate 5 | 0.05 for 5%",
        "fit cpc --prices {} --filter wiener | no filter 'wiener'",
        "fit cpc --prices {} --filter kalman | choose moments, particle or plug-in",
        "fit cpc --prices {} --target-variance --fix omega=0 | cannot be fixed",
        "fit cpc --prices {} --threads 0 | threads",
        "fit cpc --prices {} --bogus | --bogus",
        "fit cpc --prices {} --header day | as in --header date=day",
        "fit cpc --prices {} --header strik=K | role 'strik'",
        "fit cpc --prices {} --header date=Day | no column 'Day'",
        "fit cpc --prices {} --encoding klingon | not an encoding",
        "fit cpc --prices {} --symbol SPY | no symbol column",
        "fit cpc --prices {} --rate-column close | a column of --rates",
        "fit cpc --prices no-such.csv | no file no-such.csv",
        "fit cpc | --prices FILE or --returns FILE",
        "price {} --spot 100 --strike 100 --steps 5 | prices.csv is not valid JSON"
      })
  void badCommand(String command, String message) throws IOException {
    Run.of(command, prices(500, BadInputTest::wobble)).isRejected(message);
  }

  @ParameterizedTest
  @CsvSource({
    "--spot 100 --strike -5 --steps 5, strike is -5",
    "--spot 0 --strike 5 --steps 5, spot is 0",
    "--spot 100 --strike 5 --steps -1, steps is -1",
    "--spot 100 --strike 5 --steps 2000000000, 25200",
    "--spot 100 --strike 5 --steps 5 --engine monte-carlo --paths 2000000000, 1000000000",
    "--spot 100 --strike 5, --steps N or --years T",
    "--spot 100 --strike 5 --steps 5 --tolerance 0, tolerance"
  })
  void badContract(String contract, String message) throws IOException {
    Run.of("price {} " + contract, Files.writeString(folder.resolve("model.json"), MODEL))
        .isRejected(message);
  }

  @Test
  void badModelFile() throws IOException {
    String price = "price {} --spot 100 --strike 100 --steps 5";
    Run.of(price, Files.writeString(folder.resolve("cut.json"), MODEL.substring(0, 70)))
        .isRejected("cut.json is cut off");
    Run.of(price, Files.writeString(folder.resolve("low.json"), MODEL.replace("5e-6", "-5e-6")))
        .isRejected("low.json", "alpha is -5e-6", "at least 0");
  }

  @Test
  void readOnlyOutputFolder() throws IOException {
    Path locked = Files.createDirectory(folder.resolve("locked"));
    Path existing = Files.writeString(locked.resolve("model.json"), MODEL);
    assumeTrue(locked.toFile().setWritable(false, false));
    Run.of("fit cpc --prices {} --out {}", prices(500, BadInputTest::wobble), existing)
        .isRejected("model.json", "read-only");
    assertThat(existing).hasContent(MODEL);
    assertThat(locked.toFile().setWritable(true)).isTrue();
  }

  @Test
  void outputOverAnInput() throws IOException {
    Path prices = prices(500, BadInputTest::wobble);
    Run.of("fit cpc --prices {} --out {}", prices, folder.resolve("./prices.csv"))
        .isRejected("overwrite an input");
    assertThat(prices).content().startsWith("date,close");
  }

  private Run fit(Path prices) throws IOException {
    Path existing = Files.writeString(folder.resolve("model.json"), MODEL);
    Run run = Run.of("fit cpc --prices {} --out {}", prices, existing);
    assertThat(existing).hasContent(MODEL);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model.json", "prices.csv");
    return run;
  }

  private Path prices(int count, IntFunction<String> price) throws IOException {
    String rows =
        IntStream.range(0, count)
            .mapToObj(t -> LocalDate.of(2020, 1, 1).plusDays(t) + "," + price.apply(t) + "\n")
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve("prices.csv"), "date,close\n" + rows);
  }

  private static String wobble(int t) {
    return Double.toString(100 + Math.sin(t * t));
  }
}
