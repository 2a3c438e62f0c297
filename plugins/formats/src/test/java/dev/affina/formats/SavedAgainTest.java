package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.affina.data.Prices;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of file gives the same numbers however it is saved, and wherever it is read. */
class SavedAgainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyWayOfSavingText(Samples sample) throws IOException {
    String clean = read(sample, new Style().save(sample.rows()));
    assertThat(clean).contains("2024-01-31");
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        for (var way : Style.WAYS.entrySet()) {
          byte[] saved = Style.of(way.getValue()).save(sample.rows());
          assertThatCode(() -> assertThat(read(sample, saved)).isEqualTo(clean))
              .as("%s under %s", way.getKey(), tag)
              .doesNotThrowAnyException();
        }
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @ParameterizedTest
  @EnumSource
  void workbooksAndStandardInput(Samples sample) throws IOException {
    byte[] text = new Style().save(sample.rows());
    String clean = read(sample, text);
    byte[] workbook = Samples.xlsx(sample.rows(), "Data");
    assertThat(read(sample, workbook)).isEqualTo(clean);
    InputStream original = System.in;
    try {
      for (byte[] piped : List.of(text, Samples.gzip(text), workbook)) {
        System.setIn(new ByteArrayInputStream(piped));
        assertThat(sample.read(Path.of("-"))).isEqualTo(clean);
      }
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void theCleanFileGivesTheNumbersThatWereWritten() throws IOException {
    List<List<Object>> rows = Samples.PRICES.rows();
    Prices prices =
        MarketData.prices(Files.write(folder.resolve("clean.csv"), new Style().save(rows)));
    assertThat(prices.dates()).isEqualTo(Samples.DATES);
    assertThat(prices.closes())
        .containsExactly(
            rows.stream()
                .skip(1)
                .mapToDouble(row -> ((BigDecimal) row.get(2)).doubleValue())
                .toArray());
  }

  @Test
  void everyDoubleIsReadExactly() throws IOException {
    Random random = new Random(1);
    List<String> written =
        Stream.generate(
                () ->
                    new BigDecimal(random.nextGaussian() * Math.pow(10, random.nextInt(12) - 6))
                        .round(new MathContext(1 + random.nextInt(19)))
                        .toString())
            .limit(20_000)
            .toList();
    Path file =
        Files.writeString(folder.resolve("digits.csv"), "return\n" + String.join("\n", written));
    assertThat(MarketData.readReturns(file, ReadOptions.defaults()).data().values())
        .isEqualTo(written.stream().mapToDouble(Double::parseDouble).toArray());
  }

  private String read(Samples sample, byte[] bytes) throws IOException {
    return sample.read(Files.write(folder.resolve("data.csv"), bytes));
  }
}
