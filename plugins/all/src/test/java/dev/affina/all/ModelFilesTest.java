package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.ModelFiles;
import dev.affina.model.Parameters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFilesTest {

  @TempDir Path folder;

  @Test
  void everyDoubleSurvivesARoundTrip() {
    Random random = new Random(1);
    Path file = folder.resolve("model.json");
    for (ModelFamily family : Fixtures.affineModels().toList()) {
      Model model =
          family.at(
              Fixtures.provider(family.id()).start(Returns.of(0.011, -0.009), random::nextDouble));
      model = family.riskNeutralForms().isEmpty() ? model : model.withRiskNeutralForm("printed");
      ModelFiles.write(file, model);
      Model read = ModelFiles.read(Fixtures.AFFINA, file);
      assertThat(read.parameters()).isEqualTo(model.parameters());
      assertThat(read.riskNeutralForm()).isEqualTo(model.riskNeutralForm());
      assertThat(read.state()).isEqualTo(model.state());
    }
    assertThat(folder.toFile().list()).containsExactly("model.json");
  }

  @Test
  void aLiftedBoundIsStoredWithTheModel() {
    Model base = Fixtures.reference("hn-1988");
    Path file = folder.resolve("lifted.json");
    ModelFiles.write(
        file, base.family().at(base.parameters().with("omega", -1e-7), Set.of("omega")));
    assertThat(ModelFiles.read(Fixtures.AFFINA, file).warnings())
        .singleElement()
        .asString()
        .contains("omega lifted");
  }

  @Test
  void aMisspeltStateIsWarnedOfAndTheLongRunMeanTaken() throws IOException {
    List<String> warnings = new ArrayList<>();
    Model model = ModelFiles.read(Fixtures.AFFINA, edited("\"state\"", "\"State\""), warnings::add);
    assertThat(model.state().get("h"))
        .isCloseTo(5.055e-6 / (1 - 0.812 - 5.055e-6 * 169.418 * 169.418), within(1e-17));
    assertThat(warnings).singleElement().asString().contains("'State'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"format\": 1 | \"format\": 2 | format is 2",
        "\"format\": 1, | `` | 'format' is missing",
        "heston-nandi | heston-nandy | no model 'heston-nandy'",
        "0.812 | -0.812 | beta is -0.812",
        "0.812 | \"0.812\" | 'beta' must be a number",
        "0.812 | null | 'beta' must be a number",
        "0.812 | 1e999 | beta is Infinity",
        "0.812 | NaN | not valid JSON",
        "\"beta\" | \"alpha\" | repeats a field",
        "\"h\" | \"q\" | needs h",
        "0.000165 | 0 | must be positive"
      })
  void aMistakeIsNamedWithTheFile(String from, String to, String message) throws IOException {
    Path file = edited(from, to);
    assertThatThrownBy(() -> ModelFiles.read(Fixtures.AFFINA, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), message);
  }

  @Test
  void aFileCutOffAnywhereIsRefused() throws IOException {
    String text = Files.readString(Fixtures.referenceFile("cpc-2002")).strip();
    for (int length = 1; length < text.length(); length++) {
      Path file = Files.writeString(folder.resolve("cut.json"), text.substring(0, length));
      assertThatThrownBy(() -> ModelFiles.read(Fixtures.AFFINA, file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("cut off");
    }
  }

  @Test
  void aModelWithNoLongRunMeanPricesFromItsStateButDoesNotFilter() {
    Model explosive = Fixtures.reference("OP23");
    assertThat(explosive.warnings()).singleElement().asString().contains("1.00375");
    assertThatThrownBy(() -> explosive.filter(Returns.of(0.01, 0.02)))
        .hasMessageContaining("no long-run state");
  }

  private Path edited(String from, String to) throws IOException {
    return Files.writeString(
        folder.resolve("edited.json"),
        Files.readString(Fixtures.referenceFile("hn-1988")).replace(from, to));
  }

  @Test
  void aFileSavedAgainIsTheSameModelInAnyLocale() throws IOException {
    String text = Files.readString(Fixtures.referenceFile("cpc-2002"));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    List<byte[]> saved =
        List.of(
            packed.toByteArray(),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            text.replace('\n', '\r').getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE),
            text.replaceFirst("\\{", "{\"fit\": {\"by\": \"Müller\"},").getBytes("windows-1252"));
    Parameters expected = Fixtures.reference("cpc-2002").parameters();
    Path file = folder.resolve("saved.json");
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        for (byte[] bytes : saved) {
          ModelFiles.write(file, ModelFiles.read(Fixtures.AFFINA, Files.write(file, bytes)));
          assertThat(ModelFiles.read(Fixtures.AFFINA, file).parameters()).isEqualTo(expected);
        }
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void deepNestingIsRefused() throws IOException {
    Path file = edited("0.812", "[".repeat(100_000));
    assertThatThrownBy(() -> ModelFiles.read(Fixtures.AFFINA, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("64 levels");
  }

  /** Swaps the values and names of a file of every family. -Dfuzz.rounds=N searches for longer. */
  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aDamagedFileIsReadOrRefused() throws IOException {
    List<String> seeds = seeds();
    List<String> tokens =
        new ArrayList<>(
            List.of(
                "0",
                "-1",
                "1",
                "1e308",
                "-1e308",
                "1e-320",
                "1e999",
                "null",
                "true",
                "[]",
                "{}",
                "[null]",
                "\"\"",
                "\"99999999999,1\"",
                "\"a\\nb\"",
                "",
                ",",
                "\""));
    Pattern token = Pattern.compile("\"[^\"]*\"|[-+.e\\d]+|\\S");
    seeds.forEach(
        seed ->
            token
                .matcher(seed)
                .results()
                .map(found -> found.group())
                .filter(word -> word.startsWith("\"") && !tokens.contains(word))
                .forEach(tokens::add));
    Random random = new Random(1);
    int rounds = 4 * Integer.getInteger("fuzz.rounds", 400);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      String text =
          token
              .matcher(
                  seeds.get(
                      random.nextInt(4) == 0 ? seeds.size() - 1 : random.nextInt(seeds.size())))
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          random.nextInt(found.group().length() > 1 ? 15 : 200) > 0
                              ? found.group()
                              : tokens.get(
                                  random.nextInt(random.nextBoolean() ? 18 : tokens.size()))));
      Path file = Files.writeString(folder.resolve("damaged.json"), text);
      Throwable thrown =
          catchThrowable(() -> ModelFiles.read(Fixtures.AFFINA, file, warning -> {}).warnings());
      if (thrown != null) {
        assertThat(thrown)
            .as(text)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("damaged.json");
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds - rounds / 10);
  }

  private static List<String> seeds() throws IOException {
    List<String> seeds = new ArrayList<>();
    try (Stream<Path> files = Files.list(Fixtures.referenceFile("cpc-2002").getParent())) {
      for (Path file : files.sorted().toList()) {
        seeds.add(Files.readString(file));
      }
    }
    seeds.add(
        """
        {"format": 1, "model": "garch", "settings": {"order": "1,1", "mean": "constant"}, "lifted": ["omega"],
         "parameters": {"mu": 0, "omega": 1e-6, "alpha1": 0.1, "beta1": 0.8}, "fit": {"converged": false}}\
        """);
    return seeds;
  }
}
