package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.error.NumericalException;
import dev.affina.model.State;
import dev.affina.option.Market;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models whose variance can turn negative. */
@Tag("both-paths")
class DivergenceTest {

  private static final Market MARKET = Market.of(1, 0);

  @ParameterizedTest
  @ValueSource(strings = {"fourier", "gil-pelaez"})
  void aLargeMinimumIsRefusedWithTheCauseAndTheRemedy(String integrator) {
    Valuation value =
        at("CJOW08", 0.05)
            .price(Fixtures.calls(MARKET, 15, 1), PricingOptions.defaults().withEngine(integrator))
            .get(0);
    assertThat(value.status()).isEqualTo(Valuation.Status.REFUSED);
    assertThatThrownBy(value::price)
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll("0.05", "diverges", "negative", "cpc");
  }

  @Test
  void aNegligibleMinimumIsPricedAtEveryMaturity() {
    List<Quote> quotes =
        IntStream.rangeClosed(1, 252)
            .boxed()
            .flatMap(steps -> Fixtures.calls(MARKET, steps, 0.9, 1, 1.1).stream())
            .toList();
    assertThat(at("CJOW08", 0.2).price(quotes))
        .allMatch(value -> value.status() == Valuation.Status.OK);
  }

  @Test
  void aSmallMinimumWidensTheBoundAndSaysWhy() {
    Model model = at("CJOW08", 0.1);
    Valuation value = model.price(Fixtures.calls(MARKET, 80, 1)).get(0);
    assertThat(value.status()).isEqualTo(Valuation.Status.APPROXIMATE);
    assertThat(value.errorBound()).isBetween(1e-8, 1e-6);
    double[] simulated = Walk.call(model, 1, 80, 30_000);
    assertThat(value.price()).isCloseTo(simulated[0], within(3 * simulated[1]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"CJOW08", "CCLT23", "OP23", "cjow-2002", "op-2002", "op-1962"})
  void everyOutcomeIsARefusalOrAPriceThatTheOtherEngineConfirms(String name) {
    List<Quote> quotes =
        IntStream.of(2, 5, 15, 40, 120, 504)
            .boxed()
            .flatMap(steps -> Fixtures.calls(MARKET, steps, 0.7, 0.97, 1, 1.03, 1.3).stream())
            .toList();
    for (double volatility : new double[] {0.02, 0.05, 0.07, 0.1, 0.3}) {
      List<Valuation> first = at(name, volatility).price(quotes);
      List<Valuation> second =
          at(name, volatility).price(quotes, PricingOptions.defaults().withEngine("gil-pelaez"));
      for (int i = 0; i < quotes.size(); i++) {
        if (first.get(i).status() == Valuation.Status.REFUSED) {
          assertThat(first.get(i).reason().orElseThrow()).contains("cpc");
        } else if (second.get(i).status() != Valuation.Status.REFUSED) {
          assertThat(first.get(i).price())
              .as("%s at %s", quotes.get(i), volatility)
              .isCloseTo(
                  second.get(i).price(),
                  within(first.get(i).errorBound() + second.get(i).errorBound()));
        }
      }
    }
  }

  private static Model at(String name, double volatility) {
    double variance = volatility * volatility / 252;
    return Fixtures.reference(name).withState(State.of("h", variance).with("q", variance));
  }
}
