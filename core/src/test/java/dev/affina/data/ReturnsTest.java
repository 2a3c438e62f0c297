package dev.affina.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReturnsTest {

  private static final List<LocalDate> DATES = List.of(day(3), day(4), day(5), day(8));
  private static final Returns RETURNS =
      Prices.of(DATES, new double[] {100, 110, 99, 99}).logReturns();

  @Test
  void areDatedByTheCloseAtWhichTheyEnd() {
    assertThat(RETURNS.dates()).containsExactly(day(4), day(5), day(8));
    assertThat(RETURNS.values())
        .containsExactly(new double[] {Math.log(1.1), Math.log(0.9), 0}, within(1e-15));
  }

  @Test
  void takeTheLastRateQuotedByTheStartOfTheStep() {
    Rates rates = Rates.of(List.of(day(2), day(4), day(8)), new double[] {0.0252, 0.0504, 0.0756});
    Returns returns = RETURNS.withRates(rates);
    assertThat(returns.stepRates()).containsExactly(new double[] {1e-4, 2e-4, 2e-4}, within(1e-18));
    assertThat(returns.nextRate()).isCloseTo(3e-4, within(1e-18));
    assertThat(returns.between(day(5), day(5)).stepRates())
        .containsExactly(new double[] {2e-4}, within(1e-18));
  }

  @Test
  void selectionIncludesBothEnds() {
    assertThat(RETURNS.between(day(4), day(5)).dates()).containsExactly(day(4), day(5));
    assertThatThrownBy(() -> RETURNS.between(day(6), day(7)))
        .hasMessageContaining("run from 2024-01-04 to 2024-01-08");
  }

  @Test
  void ratesThatStartTooLateAreAnError() {
    Rates late = Rates.of(List.of(day(4)), new double[] {0.05});
    assertThatThrownBy(() -> RETURNS.withRates(late)).hasMessageContaining("needed for 2024-01-03");
  }

  @Test
  void staleRatesAndPercentUnitsAreWarnedOf() {
    assertThat(RETURNS.warnings()).isEmpty();
    Rates old = Rates.of(List.of(LocalDate.of(2023, 6, 1)), new double[] {0.05});
    assertThat(RETURNS.withRates(old).warnings()).singleElement().asString().contains("3 returns");
    assertThat(Returns.of(1.2, -0.8).warnings()).singleElement().asString().contains("percent");
    assertThat(Returns.of(1.2, -0.8).fromPercent().warnings()).isEmpty();
  }

  @Test
  void badValuesAreNamed() {
    assertThatThrownBy(() -> Returns.of(0.01, Double.NaN))
        .hasMessageContaining("Return number 2 is NaN");
    assertThatThrownBy(() -> Prices.of(DATES, new double[] {1, 2, -3, 4}))
        .hasMessageContaining("2024-01-05 is -3");
    assertThatThrownBy(() -> Prices.of(List.of(day(4), day(3)), new double[] {1, 2}))
        .hasMessageContaining("oldest first");
    assertThatThrownBy(() -> Rates.constant(5)).hasMessageContaining("0.05 for 5%");
  }

  private static LocalDate day(int day) {
    return LocalDate.of(2024, 1, day);
  }
}
