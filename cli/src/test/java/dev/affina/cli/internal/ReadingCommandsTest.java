package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags that settle how files are read, and the line that says what was. */
class ReadingCommandsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model =
        file(
            "model.json",
            """
            {"format": 1, "model": "heston-nandi",
             "parameters": {"omega": 0, "alpha": 5e-6, "beta": 0.8, "gamma": 170, "lambda": 1}}
            """);
  }

  @Test
  void flagsSettleEachFileAndEachFileGetsItsLine() throws IOException {
    Run clean =
        Run.of(
            "filter {} --prices {} --rates {} --json",
            model,
            file("clean.csv", "date,close\n2024-02-01,1250\n2024-02-02,1260\n2024-02-05,1245"),
            file("rates.csv", "date,rate_pct\n2024-01-31,5"));
    Path prices =
        file(
            "saved.csv",
            "Tag;Stand;Gold\n"
                + "01.02.2024;01.03.2024;1.250\n"
                + "02.02.2024;01.03.2024;1.255\n"
                + "02.02.2024;01.03.2024;1.260\n"
                + "05.02.2024;01.03.2024;1.245");
    Path rates = file("curve.csv", "Date,a,b\n01/31/2024,0.01,0.05");
    Run saved =
        Run.of(
            "filter {} --prices {} --rates {} --json --header prices:date=Tag --date-order dmy"
                + " --decimal comma --keep last --rate-column b --rate-unit decimal",
            model,
            prices,
            rates);
    assertThat(saved.json().get("logLikelihood"))
        .as(saved.err())
        .isNotNull()
        .isEqualTo(clean.json().get("logLikelihood"));
    assertThat(saved.err().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("saved.csv: 3 prices in column 'Gold'", "1 repeated date"),
            line ->
                assertThat(line).contains("curve.csv: 1 rate in column 'b', as annual decimals"));
  }

  @Test
  void standardInputAndWarningsOfTheSelectedDatesOnly() {
    String prices = "date,close\n2023-01-03,100\n2024-01-02,101\n2024-01-03,100\n2024-01-04,102";
    InputStream original = System.in;
    try {
      System.setIn(new ByteArrayInputStream(prices.getBytes(StandardCharsets.UTF_8)));
      assertThat(Run.of("filter {} --prices -", model).err())
          .contains("Read standard input: 4 prices", "warning: standard input has gaps");
      System.in.reset();
      assertThat(Run.of("filter {} --prices - --from 2024-01-03", model).err())
          .contains("4 prices")
          .doesNotContain("gaps");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void twoColumnsOfOneFileAreTwoSeries() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(t -> (100 + Math.sin(t * t)) + "," + 1 / (100 + Math.sin(t * t)) + "\n")
            .collect(Collectors.joining());
    Run run =
        Run.of(
            "describe --prices {} --column a --with-column b --json",
            file("two.csv", "a,b\n" + rows));
    assertThat(run.json().get("correlation").asDouble()).isCloseTo(-1, within(1e-9));
    assertThat(run.err()).contains("column 'a'", "column 'b'");
  }

  @Test
  void optionsWithoutATypeOrADate() throws IOException {
    Path quotes = file("quotes.csv", "K;Bid;Ask;Expiry\n100;2,5;3,5;16.02.2024");
    String command = "implied-vol --options {} --spot 100 --rate 0 --dividend 0 --json";
    Run.of(command, quotes).isRejected("no strike, type or quote date");
    JsonNode row =
        Run.of(command + " --header strike=K --option-type put --quote-date 2024-01-16", quotes)
            .json()
            .at("/results/0");
    assertThat(row.get("type").asText()).isEqualTo("put");
    assertThat(row.get("steps").asInt()).isEqualTo(23);
    assertThat(row.get("price").asDouble()).isEqualTo(3);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
