package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("both-paths")
class PricingTest {

  private static final Market MARKET = Market.of(100, 0.03, 0.01);
  private static final Model CPC = Fixtures.reference("cpc-2002");

  @ParameterizedTest
  @ValueSource(strings = {"heston-nandi", "cpc", "cpc3", "cjow", "op", "garch-2f", "b-garch-dir"})
  void enginesAgreeWithinTheirBoundsOverWideRanges(String id) {
    Random random = new Random(id.hashCode());
    ModelProvider provider = Fixtures.provider(id);
    int compared = 0;
    for (int trial = 0; trial < 40; trial++) {
      double volatility = 0.002 * Math.pow(25, random.nextDouble());
      Model model =
          Fixtures.AFFINA
              .model(id)
              .at(
                  provider.start(
                      Returns.of(1.03 * volatility, -0.97 * volatility), random::nextDouble));
      int steps = (int) Math.pow(800, random.nextDouble());
      double[] strikes =
          random
              .doubles(6, -6, 4)
              .map(z -> 100 * Math.exp(z * volatility * Math.sqrt(steps)))
              .toArray();
      strikes[0] = trial % 2 == 0 ? 20 : 500;
      List<Quote> quotes = Fixtures.calls(MARKET, steps, strikes);
      double bond = model.curve(List.of(Maturity.ofSteps(steps)), MARKET).get(0).bond();
      double tolerance = Math.pow(10, -4 - 7 * random.nextDouble());
      List<Valuation> fast =
          model.price(quotes, PricingOptions.defaults().withTolerance(tolerance));
      List<Valuation> slow =
          model.price(
              quotes, PricingOptions.defaults().withEngine("gil-pelaez").withTolerance(1e-12));
      for (int k = 0; k < strikes.length; k++) {
        Valuation value = fast.get(k);
        if (provider.caveat().isEmpty()) {
          assertThat(value.status()).as("%s, %s", model, value).isEqualTo(Valuation.Status.OK);
        }
        if (value.status() != Valuation.Status.REFUSED
            && slow.get(k).status() != Valuation.Status.REFUSED) {
          assertThat(value.price())
              .as("%s, %s", model, quotes.get(k))
              .isCloseTo(
                  slow.get(k).price(), within(value.errorBound() + slow.get(k).errorBound()));
          assertThat(value.price())
              .isBetween(100 * Math.exp(-0.01 * steps / 252) - strikes[k] * bond - 1e-12, 100.0)
              .isNotNegative();
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(150);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hn-1988", "cpc-2002", "cpc3-2002", "CJOW08", "op-2002", "2f-1988"})
  void agreesWithSimulationUnderShiftedShocks(String name) {
    Model model = Fixtures.reference(name);
    double[] simulated = Walk.call(model, 0.96, 30, 40_000);
    assertThat(model.price(Fixtures.calls(Market.of(1, 0), 30, 0.96)).get(0).price())
        .isCloseTo(simulated[0], within(3 * simulated[1]));
  }

  @Test
  void aConstantVarianceGivesBlackScholes() {
    Parameters still =
        Parameters.of(
            Map.of("omega", 0.04 / 252, "alpha", 0.0, "beta", 0.0, "gamma", 0.0, "lambda", 3.0));
    for (Valuation value :
        Fixtures.AFFINA
            .model("heston-nandi")
            .at(still)
            .price(Fixtures.calls(MARKET, 63, 80, 100, 125))) {
      assertThat(value.price())
          .isCloseTo(Black.price(value.quote().option(), MARKET, 0.2), within(value.errorBound()));
      assertThat(value.impliedVol().value()).isCloseTo(0.2, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fourier", "gil-pelaez"})
  void greeksAreTheSlopesOfThePrice(String integrator) {
    PricingOptions options = PricingOptions.defaults().withEngine(integrator).withTolerance(1e-12);
    BiFunction<Model, Double, Valuation> put =
        (model, spot) ->
            model
                .price(
                    List.of(
                        Quote.of(
                            European.put(97, Maturity.ofSteps(40)), Market.of(spot, 0.03, 0.02))),
                    options)
                .get(0);
    Valuation here = put.apply(CPC, 100.0);
    Valuation up = put.apply(CPC, 100.001);
    Valuation down = put.apply(CPC, 99.999);
    assertThat(here.delta()).isCloseTo((up.price() - down.price()) / 0.002, within(1e-7));
    assertThat(here.gamma()).isCloseTo((up.delta() - down.delta()) / 0.002, within(1e-7));
    for (String name : CPC.state().names()) {
      DoubleUnaryOperator moved =
          shift ->
              put.apply(CPC.withState(CPC.state().with(name, CPC.state().get(name) + shift)), 100.0)
                  .price();
      assertThat(here.stateSensitivities().get(name))
          .isCloseTo(
              (moved.applyAsDouble(1e-7) - moved.applyAsDouble(-1e-7)) / 2e-7,
              withinPercentage(1e-3));
    }
  }

  @Test
  void aShuffledBatchGivesEachQuoteItsOwnPrice() {
    List<Quote> quotes = new ArrayList<>();
    for (int steps : new int[] {0, 1, 2, 20, 21, 250}) {
      quotes.addAll(Fixtures.calls(MARKET, steps, 50, 99, 100, 104));
      quotes.addAll(Fixtures.calls(Market.of(4000, -0.01), steps, 3900, 4100));
    }
    Collections.shuffle(quotes, new Random(1));
    List<Valuation> batch = CPC.price(quotes);
    for (int i = 0; i < quotes.size(); i++) {
      Valuation alone = CPC.price(quotes.get(i).option(), quotes.get(i).market());
      assertThat(batch.get(i).price())
          .isCloseTo(alone.price(), within(alone.errorBound() + batch.get(i).errorBound()));
    }
  }

  @Test
  void atExpiryThePriceIsThePayoff() {
    Valuation put = CPC.price(European.put(110, Maturity.ofSteps(0)), MARKET);
    assertThat(new double[] {put.price(), put.delta(), put.gamma()})
        .containsExactly(new double[] {10, -1, 0}, within(1e-13));
  }

  @Test
  void positiveAsymmetryGivesADownwardSkew() {
    List<Valuation> smile = CPC.price(Fixtures.calls(MARKET, 63, 90, 110));
    assertThat(smile.get(0).impliedVol().value())
        .isGreaterThan(smile.get(1).impliedVol().value() + 0.02);
  }

  @Test
  void aPriceLostInItsErrorBoundHasNoImpliedVolatility() {
    assertThat(CPC.price(European.call(150, Maturity.ofSteps(2)), MARKET).impliedVol())
        .isInstanceOf(ImpliedVol.Missing.class);
  }

  @Test
  void eachDateIsPricedFromItsOwnCloseAndNeverFromLaterReturns() {
    List<LocalDate> dates = LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2020, 4, 1)).toList();
    Returns returns = Returns.of(dates, Fixtures.simulate(CPC, dates.size(), 1).values());
    Quote quote = Fixtures.calls(MARKET, 21, 100).get(0);
    List<Valuation> values =
        CPC.price(
            List.of(quote.withDate(dates.get(40)), quote.withDate(LocalDate.of(2021, 1, 1))),
            CPC.filter(returns));
    State known = CPC.filter(returns.between(dates.get(0), dates.get(40))).lastState();
    assertThat(values.get(0).price())
        .isEqualTo(CPC.withState(known).price(List.of(quote)).get(0).price());
    assertThat(values.get(1).reason().orElseThrow()).contains("2021-01-01");
  }

  @Test
  void aFitToPercentReturnsIsNotPriced() {
    Parameters percent =
        Parameters.of(
            Map.of("omega", 0.0, "alpha", 0.05, "beta", 0.8, "gamma", 1.7, "lambda", 0.01));
    assertThatThrownBy(
            () ->
                Fixtures.AFFINA
                    .model("heston-nandi")
                    .at(percent)
                    .price(Fixtures.calls(MARKET, 5, 100)))
        .hasMessageContaining("--percent");
  }
}
