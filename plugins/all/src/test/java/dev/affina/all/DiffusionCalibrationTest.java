package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.RollingCalibration;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.formats.MarketData;
import dev.affina.model.Condition;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffusionCalibrationTest {

  private static final ModelFamily HESTON = Fixtures.AFFINA.model("heston");

  @Test
  void recoversHestonFromExactQuotesByDefaultAndFromAGivenStart() throws IOException {
    Parameters given =
        Parameters.of(HESTON.parameters().names(), new double[] {0.02, 1, 0.06, 0.3, -0.3});
    for (FitOptions options :
        List.of(FitOptions.defaults(), FitOptions.defaults().withStart(given))) {
      Fit fit = HESTON.calibrate(exactQuotes(), options);
      assertThat(fit.converged()).isTrue();
      assertThat(fit.parameters().toArray())
          .containsExactly(new double[] {0.04, 1.5, 0.04, 0.5, -0.7}, within(1e-6));
      assertThat(fit.model().conditions()).singleElement().matches(feller -> !feller.holds());
    }
  }

  @Test
  void theFellerConditionBindsWhenAskedFor() throws IOException {
    Fit fit = HESTON.withSetting("feller", "on").calibrate(exactQuotes());
    assertThat(fit.activeConstraints()).containsExactly("2 kappa theta > sigma^2");
    assertThat(fit.model().conditions()).allMatch(Condition::holds);
  }

  @Test
  void flatDirectionsAreNamedAndGetNoStandardError() throws IOException {
    Panel oneExpiry = exactQuotes().filtered(QuoteFilter.days(700, 800));
    Random random = new Random(1);
    Panel noisy =
        Panel.of(
            IntStream.range(0, 4)
                .boxed()
                .flatMap(copy -> oneExpiry.quotes().stream())
                .map(
                    quote ->
                        quote.withPrice(quote.price().orElseThrow() + 0.01 * random.nextGaussian()))
                .toList());
    Fit fit =
        Fixtures.AFFINA
            .model("hhw")
            .calibrate(noisy, FitOptions.defaults().withStarts(1).withLifted("delta"));
    assertThat(
            List.of(
                fit.standardError("delta"), fit.standardError("r0"), fit.standardError("thetaR")))
        .containsOnly(new StandardError.Missing("not identified"));
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("flat along") && warning.contains("delta"));
  }

  /** The errors are the least that an independent search found. */
  @ParameterizedTest
  @CsvSource({"2019-06-05, 881, 0.5117", "2024-01-05, 1647, 1.1300"})
  void reachesTheKnownFitsAndTheHybridIsNoWorse(LocalDate date, int quotes, double ivrmse) {
    Panel panel =
        MarketData.options(Fixtures.marketData("spx_panel.csv"))
            .panel()
            .filtered(QuoteFilter.between(date, date));
    double heston = HESTON.calibrate(panel).pricingErrors().orElseThrow().ivrmse();
    assertThat(panel.size()).isEqualTo(quotes);
    assertThat(heston).isLessThan(ivrmse + 5e-5);
    assertThat(
            Fixtures.AFFINA
                .model("hhw")
                .calibrate(panel, FitOptions.defaults().withStarts(1))
                .pricingErrors()
                .orElseThrow()
                .ivrmse())
        .isLessThanOrEqualTo(heston);
  }

  @Test
  void eachRollingWindowSeesOnlyItsOwnDates() {
    List<Quote> quotes = new ArrayList<>();
    for (int day = 0; day < 3; day++) {
      Model truth =
          Fixtures.AFFINA
              .model("black-scholes")
              .at(Parameters.of(Map.of("sigma", 0.1 * (day + 1))));
      LocalDate date = Fixtures.days(3).get(day);
      truth
          .price(Fixtures.calls(Market.of(100, 0), 63, 98, 102))
          .forEach(value -> quotes.add(value.quote().withPrice(value.price()).withDate(date)));
    }
    List<RollingCalibration.Window> windows =
        RollingCalibration.run(
            Fixtures.AFFINA.model("black-scholes"), Panel.of(quotes), 2, FitOptions.defaults());
    assertThat(
            windows.stream()
                .mapToDouble(window -> window.fit().parameters().get("sigma"))
                .toArray())
        .containsExactly(new double[] {0.15, 0.25}, within(1e-4));
    assertThat(windows.get(0).next().orElseThrow().ivrmse()).isCloseTo(15, within(1e-2));
    assertThat(windows.get(1).next()).isEmpty();
  }

  private static Panel exactQuotes() throws IOException {
    return Panel.of(
        Fixtures.referenceRows("heston_quotes.csv").stream()
            .map(
                row ->
                    Quote.of(European.call(row[1], Maturity.ofYears(row[0])), Market.of(100, 0.02))
                        .withPrice(row[2]))
            .toList());
  }
}
