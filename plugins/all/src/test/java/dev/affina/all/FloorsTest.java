package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.Fit;
import dev.affina.formats.MarketData;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Default fits to real returns reach the best maxima that an independent search found. */
@Tag("both-paths")
class FloorsTest {

  @ParameterizedTest
  @CsvSource({
    "sp500_daily.csv, 1962-07-03, 2001-12-31, heston-nandi, 33952.20",
    "sp500_daily.csv, 1962-07-03, 2001-12-31, cpc, 33994.43",
    "sp500_daily.csv, 1962-07-03, 2001-12-31, cpc3, 33996.21",
    "sp500_daily.csv, 1962-07-03, 2001-12-31, cjow, 34116.44",
    "sp500_daily.csv, 1962-07-03, 2001-12-31, op, 34116.44",
    "sp500_daily.csv, 2002-01-02, 2023-12-29, heston-nandi, 18031.18",
    "sp500_daily.csv, 2002-01-02, 2023-12-29, cpc, 18070.57",
    "sp500_daily.csv, 2002-01-02, 2023-12-29, cpc3, 18072.59",
    "sp500_daily.csv, 2002-01-02, 2023-12-29, cjow, 18092.21",
    "sp500_daily.csv, 2002-01-02, 2023-12-29, op, 18092.21",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, heston-nandi, 29669.85",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, cjow, 29765.65"
  })
  void reachesTheFloor(String file, LocalDate from, LocalDate to, String model, double floor) {
    Fit fit = Fixtures.AFFINA.model(model).fit(Fixtures.realReturns(file, from, to));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isGreaterThan(floor - 0.05);
  }

  @Test
  void aFittedModelPricesEveryRowOfThePanel() {
    Fit fit =
        Fixtures.AFFINA
            .model("cpc")
            .fit(
                Fixtures.realReturns(
                    "sp500_daily.csv", LocalDate.of(2002, 1, 2), LocalDate.of(2023, 12, 29)));
    assertThat(fit.model().price(MarketData.options(Fixtures.marketData("spx_panel.csv"))))
        .hasSize(12_835)
        .allMatch(value -> value.status() == Valuation.Status.OK);
  }
}
