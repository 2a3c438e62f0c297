package dev.affina.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmsTest {

  @Test
  void agreeWithTheJdkOverTheWholeRange() {
    double[] exponents = new Random(1).doubles(20_000, -8.9, 8.9).map(x -> x * x * x).toArray();
    double[] values = new double[exponents.length];
    double[] logs = new double[exponents.length];
    Logarithms.exp(1, exponents, values);
    Logarithms.log(1, values, logs, new double[logs.length]);
    for (int i = 0; i < values.length; i++) {
      double rounding = 3 * Math.ulp(1 + Math.abs(exponents[i]));
      double exact = Math.exp(exponents[i]);
      assertThat(values[i]).isCloseTo(exact, within(rounding * exact));
      assertThat(logs[i]).isCloseTo(Math.log(values[i]), within(rounding));
    }
  }

  @Test
  void giveNoOrdinaryNumberOutsideTheirRange() {
    for (double value : new double[] {0, -0.0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(Logarithms.log(value)).as("%s", value).isNaN();
    }
    double[] values = new double[5];
    Logarithms.exp(1, new double[] {-1e9, -800, 800, 1e9, Double.NaN}, values);
    assertThat(Arrays.toString(values)).isEqualTo("[0.0, 0.0, Infinity, Infinity, NaN]");
  }

  @Test
  void aSumSurvivesProductsThatOverflow() {
    double[] values = new Random(2).doubles(201, -5, 60).map(Math::exp).toArray();
    values[0] = 1;
    assertThat(Logarithms.sum(values, values.length))
        .isCloseTo(Arrays.stream(values).map(Math::log).sum(), within(1e-10));
  }
}
