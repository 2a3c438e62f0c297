package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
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
          family.with(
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
        file, base.family().with(base.parameters().with("omega", -1e-7), Set.of("omega")));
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
}
