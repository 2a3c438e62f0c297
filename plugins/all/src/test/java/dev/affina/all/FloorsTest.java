package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.Fit;
import dev.affina.LikelihoodRatio;
import dev.affina.chain.Panel;
import dev.affina.data.Returns;
import dev.affina.formats.MarketData;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Default fits to real returns reach the best maxima that an independent search found. */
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
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, cjow, 29765.65",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, garch-2f, 29847.85",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, garch-2f-alpha, 29847.85",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, garch-2f-beta, 29828.91",
    "sp500_total_return_daily.csv, 1988-01-05, 2023-12-29, garch-2f-alpha-beta, 29799.33"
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
    assertThat(fit.model().price(MarketData.options(Fixtures.marketData("spx_panel.csv")).quotes()))
        .hasSize(12_835)
        .allMatch(value -> value.status() == Valuation.Status.OK);
  }

  @Test
  void theDynamicRateModelReachesBothFloorsAndGainsLittleOverHestonNandi() {
    Returns returns =
        Fixtures.realReturns(
            "sp500_daily.csv", LocalDate.of(1975, 1, 2), LocalDate.of(2022, 12, 30));
    Fit twoStep = Fixtures.AFFINA.model("b-garch-dir").fit(returns);
    assertThat(twoStep.parts().get(0).logLikelihood()).isGreaterThan(142_563.02 - 0.05);
    assertThat(twoStep.parts().get(1).logLikelihood()).isGreaterThan(39_686.03 - 0.05);
    LikelihoodRatio test =
        LikelihoodRatio.of(Fixtures.AFFINA.model("heston-nandi").fit(returns), twoStep);
    assertThat(test.degreesOfFreedom()).isEqualTo(1);
    assertThat(test.statistic()).isBetween(0.5, 4.0);
  }

  @Test
  void aJointFitPricesThePanelBetterThanAFitToReturns() {
    Returns returns =
        Fixtures.realReturns(
            "sp500_daily.csv", LocalDate.of(2002, 1, 2), LocalDate.of(2019, 12, 31));
    Fit joint =
        Fixtures.AFFINA
            .model("cpc")
            .fit(returns, MarketData.options(Fixtures.marketData("spx_panel.csv")).panel());
    Fit plain = Fixtures.AFFINA.model("cpc").fit(returns);
    Panel panel = joint.panel().orElseThrow();
    assertThat(panel.counts()).containsEntry("dated outside the returns", 3103);
    assertThat(joint.converged()).isTrue();
    assertThat(joint.pricingErrors().orElseThrow().ivrmse())
        .isLessThan(plain.model().evaluate(panel, plain.states()).ivrmse());
  }
}
