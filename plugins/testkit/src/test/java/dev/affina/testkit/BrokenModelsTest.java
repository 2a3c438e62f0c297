package dev.affina.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenModelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "broken-bound | parameter-space | NaN when beta is at its bound of 0",
        "broken-starts | parameter-space | Only 0 of 40 starts",
        "broken-negative | martingale | variance turns negative",
        "broken-negative | transform | variance",
        "broken-unused | gradients | gamma has no effect",
        "broken-rounded | gradients | slope by beta changes",
        "broken-trapped | recovery | spread start() wider",
        "broken-forgetful | model-file | configured(settings()) must change nothing",
        "broken-shared | thread-safety | not in fields",
        "broken-drift | martingale | ln psi(1) is",
        "broken-density | transform | density is negative",
        "broken-branch | transform | branch cut",
        "broken-pole | transform | withMoments()",
        "broken-uncentred | moments | correct withMean"
      })
  void aFaultFailsItsCheckWithAHint(String id, String check, String hint) {
    assertFails(id, Map.of(), check, hint);
  }

  @ParameterizedTest
  @CsvSource({"moments, sampler puts", "gradients, Innovation.slope"})
  void aFaultyLawFailsInASoundModel(String check, String hint) {
    assertFails("garch", Map.of("distribution", "broken-law"), check, hint);
  }

  @Test
  void anUnregisteredModelIsNamed() {
    assertThatThrownBy(() -> new ModelConformance("absent") {}.conforms())
        .hasMessageContaining("no model 'absent'");
  }

  private static void assertFails(
      String id, Map<String, String> settings, String check, String hint) {
    DynamicTest test =
        new ModelConformance(id, settings) {}.conforms()
            .filter(each -> each.getDisplayName().equals(check))
            .findAny()
            .orElseThrow();
    assertThatThrownBy(test.getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("Model " + id + " fails the " + check + " check")
        .message()
        .containsIgnoringCase(hint);
  }
}
