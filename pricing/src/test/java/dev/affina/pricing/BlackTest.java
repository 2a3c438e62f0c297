package dev.affina.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import java.util.Random;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class BlackTest {

  private static final Market MARKET = Market.of(100, 0.05, 0.01);
  private static final European CALL = European.call(90, Maturity.ofYears(1));

  /** The file holds undiscounted prices from an independent implementation; sign 1 is a call. */
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/black_prices.csv", numLinesToSkip = 1)
  void recoversReferenceVolatilities(
      double forward, double strike, double years, double volatility, int sign, double price) {
    European option =
        new European(sign > 0 ? OptionType.CALL : OptionType.PUT, strike, Maturity.ofYears(years));
    assertThat(Black.impliedVol(option, Market.ofForward(forward, forward, 1), price).value())
        .isCloseTo(volatility, within(1e-13));
  }

  @Test
  void agreesWithTheTextbookFormula() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double strike = 100 * Math.exp(2 * random.nextDouble() - 1);
      double volatility = Math.exp(6 * random.nextDouble() - 4.5);
      double forward = MARKET.forward(1);
      double d1 = Math.log(forward / strike) / volatility + volatility / 2;
      double expected =
          MARKET.discount(1) * (forward * normal(d1) - strike * normal(d1 - volatility));
      assertThat(Black.price(European.call(strike, Maturity.ofYears(1)), MARKET, volatility))
          .isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void invertsItsOwnPricesFarIntoTheWings() {
    Random random = new Random(2);
    Market flat = Market.of(100, 0);
    for (int trial = 0; trial < 50_000; trial++) {
      double volatility = Math.exp(11.5 * random.nextDouble() - 10);
      double deviations = 60 * Math.pow(random.nextDouble() - 0.5, 3) * 4;
      double strike = 100 * Math.exp(deviations * volatility);
      European option =
          new European(
              strike > 100 ? OptionType.CALL : OptionType.PUT, strike, Maturity.ofYears(1));
      double implied =
          Black.impliedVol(option, flat, Black.price(option, flat, volatility)).value();
      assertThat(implied / volatility)
          .as("%s at %s", option, volatility)
          .isCloseTo(1, within(2e-14));
    }
  }

  @Test
  void aPriceOutsideTheBoundsGetsTheBound() {
    assertThatThrownBy(() -> Black.impliedVol(CALL, MARKET, 5).value())
        .hasMessageContaining("floor of 13.394");
    assertThatThrownBy(() -> Black.impliedVol(CALL, MARKET, 100).value())
        .hasMessageContaining("ceiling of 99.004");
  }

  @Test
  void zeroTimeAndZeroVolatilityGiveTheLimits() {
    European expired = European.call(100, Maturity.ofSteps(0));
    assertThat(Black.price(expired, MARKET, 0.2)).isZero();
    assertThat(Black.impliedVol(expired, MARKET, 0).value()).isZero();
    assertThat(Black.impliedVol(expired, MARKET, 1)).isInstanceOf(ImpliedVol.Missing.class);
    double intrinsic = Black.price(CALL, MARKET, 0);
    assertThat(intrinsic).isCloseTo(100 * Math.exp(-0.01) - 90 * Math.exp(-0.05), within(1e-13));
    assertThat(Black.impliedVol(CALL, MARKET, intrinsic).value()).isZero();
    assertThat(Black.vega(CALL, MARKET, 0)).isZero();
  }

  @Test
  void vegaIsTheSlopeOfThePrice() {
    double slope = (Black.price(CALL, MARKET, 0.2001) - Black.price(CALL, MARKET, 0.1999)) / 0.0002;
    assertThat(Black.vega(CALL, MARKET, 0.2)).isCloseTo(slope, within(1e-5));
  }

  private static double normal(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }
}
