package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.data.Rates;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateFilesTest extends FileTest {
  private static final String CURVE = "Date,1 Mo,3 Mo,6 Mo,10 Yr~01/14/2021,0.08,0.09,0.1,1.15";
  private static final String BILLS =
      "Date,\"13 WEEKS BANK DISCOUNT\",\"13 WEEKS COUPON EQUIVALENT\",\"26 WEEKS BANK"
          + " DISCOUNT\"~01/16/2024,5.2,5.35,5";

  @Test
  void holidaysHaveNoQuote() {
    Rates rates = MarketData.rates(file("date,rate~2024-01-02,1.25~2024-01-03,~2024-01-04,-0.1"));
    assertThat(rates.on(LocalDate.of(2024, 1, 3))).isEqualTo(0.0125);
    assertThat(rates.on(LocalDate.of(2024, 1, 9))).isEqualTo(-0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "rate_decimal, 0.05, 0.05",
    "rate_pct, 0.05, 0.0005",
    "Rate (%), 0.05, 0.0005",
    "rate, 0.05%, 0.0005",
    "faiz, %45, 0.45",
    "DTB3, 0.05, 0.0005",
    "rate (bp), 25, 0.0025",
    "anything, 5, 0.05"
  })
  void theFileShowsTheUnit(String header, String value, double rate) {
    assertThat(MarketData.rates(file("date," + header + "~2024-01-02," + value)).on(LocalDate.MAX))
        .isEqualTo(rate);
  }

  @ParameterizedTest
  @CsvSource({"rate, 0.05", "rate, 0.45", "DTB3, 0.0528"})
  void smallRatesNeedTheirUnitStated(String header, double value) {
    Path file = file("date," + header + "~2024-01-02," + value);
    assertRefused(() -> MarketData.rates(file), "percent or decimals", "--rate-unit");
    assertThat(
            MarketData.readRates(file, DEFAULTS.withUnit(ReadOptions.Unit.DECIMAL))
                .data()
                .on(LocalDate.MAX))
        .isEqualTo(value);
  }

  @Test
  void aCellShownAsPercentIsADecimal() {
    Path file =
        file(
            Samples.xlsx(
                List.of(List.of("date", "Rate (%)"), List.of(LocalDate.of(2024, 1, 2), 0.005)),
                "Data"));
    assertThat(MarketData.rates(file).on(LocalDate.MAX)).isEqualTo(0.005);
  }

  @Test
  void aCurveGivesTheMaturityThatIsAskedFor() {
    assertThat(MarketData.rates(file(CURVE)).on(LocalDate.MAX)).isEqualTo(0.09 / 100);
    assertThat(MarketData.readYields(file(CURVE), 10, DEFAULTS).data().on(LocalDate.MAX))
        .isEqualTo(1.15 / 100);
    assertRefused(() -> MarketData.readYields(file(CURVE), 2, DEFAULTS), "no yield of 2 years");
    assertThat(MarketData.readYields(file(BILLS), 0.25, DEFAULTS).summary()).contains("COUPON");
    assertRefused(() -> MarketData.rates(file(BILLS)), "DISCOUNT", "COUPON", "--rate-column");
  }

  @Test
  void aChangeOfUnitIsNotPassedOver() {
    assertThat(
            MarketData.readRates(file("date,rate~2024-01-02,5.2~2024-01-03,0.052"), DEFAULTS)
                .warnings())
        .singleElement()
        .asString()
        .contains("5.2% to 0.052% on 2024-01-03");
    assertRefused(() -> MarketData.rates(file("date,rate~2024-01-02,520")), "520% a year");
  }
}
