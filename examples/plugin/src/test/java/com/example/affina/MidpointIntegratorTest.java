package com.example.affina;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MidpointIntegratorTest {
  @ParameterizedTest
  @ValueSource(strings = {"two-lag-hn", "black-scholes-vasicek", "bates"})
  void agreesWithTheDefault(String id) {
    ModelFamily family = Affina.create().model(id);
    Model model = family.at(family.parameters().typical(Returns.of(0.01, -0.01)));
    List<Quote> quotes =
        Stream.of(80, 100, 130)
            .map(
                strike ->
                    Quote.of(European.put(strike, Maturity.ofSteps(63)), Market.of(100, 0.03)))
            .toList();
    List<Valuation> expected = model.price(quotes);
    List<Valuation> actual = model.price(quotes, PricingOptions.defaults().withEngine("midpoint"));
    for (int k = 0; k < quotes.size(); k++) {
      Valuation usual = expected.get(k);
      Valuation ours = actual.get(k);
      assertEquals(Valuation.Status.OK, ours.status());
      assertEquals(usual.price(), ours.price(), usual.errorBound() + ours.errorBound());
      assertEquals(usual.delta(), ours.delta(), 1e-7);
      assertEquals(usual.gamma(), ours.gamma(), 1e-7);
      usual
          .stateSensitivities()
          .forEach((name, value) -> assertEquals(value, ours.stateSensitivities().get(name), 1e-3));
    }
  }
}
