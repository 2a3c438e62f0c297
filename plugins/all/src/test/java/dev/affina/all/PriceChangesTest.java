package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.engine.Engines;
import dev.affina.engine.Pricer;
import dev.affina.host.internal.Registry;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pricer's first-order changes on one grid, against pricing each neighbour in full. */
class PriceChangesTest {

  private static final Engines ENGINES = new Registry(List.of(), List.of());
  private static final Pricer PRICER = ENGINES.get(Pricer.class, "transform");
  private static final Market MARKET = Market.of(100, 0.03);
  private static final List<Quote> QUOTES =
      Stream.of(63, 0, 10, 252)
          .map(Maturity::ofSteps)
          .flatMap(
              maturity ->
                  Stream.of(
                      European.put(90, maturity),
                      European.call(104, maturity),
                      European.call(1e4, maturity)))
          .map(option -> Quote.of(option, MARKET))
          .toList();

  @ParameterizedTest
  @CsvSource({
    "heston-typical, sigma",
    "heston-wild, rho",
    "hn-1988, gamma",
    "cpc-2002, alpha",
    "2f-1988, alpha22"
  })
  void areTheDifferencesOfPrices(String file, String parameter) {
    Model model = Fixtures.reference(file);
    double[][] changes =
        PRICER
            .changes(
                task(model, parameter, 0, 0),
                List.of(task(model, parameter, -1e-7, 0), task(model, parameter, 0, -1e-7)),
                1e-12,
                ENGINES)
            .orElseThrow();
    for (int k = 0; k < 2; k++) {
      List<Valuation> above =
          PRICER.price(task(model, parameter, (1 - k) * 1e-5, k * 1e-5), ENGINES);
      List<Valuation> below =
          PRICER.price(task(model, parameter, (k - 1) * 1e-5, -k * 1e-5), ENGINES);
      assertThat(Matrices.norm(changes[k])).isGreaterThan(1e-9);
      for (int i = 0; i < QUOTES.size(); i++) {
        double slope = (above.get(i).price() - below.get(i).price()) / 2e-5;
        assertThat(changes[k][i] / -1e-7).isCloseTo(slope, within(2e-5 * (1 + Math.abs(slope))));
      }
    }
  }

  @Test
  void areNotOfferedWhereTheModelDiscounts() {
    Pricer.Task task = task(Fixtures.reference("hcir"), "sigma", 0, 0);
    assertThat(PRICER.changes(task, List.of(task), 1e-10, ENGINES)).isEmpty();
  }

  /** With one parameter and the whole state moved by given shares. */
  private static Pricer.Task task(Model model, String name, double ofParameter, double ofState) {
    Parameters values =
        model.parameters().with(name, model.parameters().get(name) * (1 + ofParameter));
    State state =
        State.of(model.state().names(), Matrices.scaled(1 + ofState, model.state().toArray()));
    return new Pricer.Task(
        Fixtures.provider(model.family().id()).kernel(values),
        QUOTES,
        date -> state,
        PricingOptions.defaults().withTolerance(1e-13),
        Optional.empty());
  }
}
