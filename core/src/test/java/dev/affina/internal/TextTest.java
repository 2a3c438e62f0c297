package dev.affina.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "100, 100",
    "-0.05, -0.05",
    "2.9e-6, 2.9e-6",
    "1234567.891, 1234570",
    "1e12, 1e12",
    "NaN, NaN"
  })
  void showsNumbersPlainly(double value, String expected) {
    assertThat(Text.number(value, 6)).isEqualTo(expected);
  }

  @Test
  void neverShowsANegativeZero() {
    assertThat(Text.fixed(-1e-9, 3)).isEqualTo("0.000");
  }
}
