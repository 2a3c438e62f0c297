package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.engine.Integrator;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Against an independent implementation; the README beside the files gives their origin. */
@Tag("both-paths")
class ReferenceTest {

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/garch_prices.csv", numLinesToSkip = 1)
  void pricesAndGreeks(
      String file,
      double spot,
      Double rate,
      int steps,
      double strike,
      double call,
      double put,
      double delta,
      double gamma,
      double bond) {
    check(
        file,
        spot,
        rate,
        Maturity.ofSteps(steps),
        strike,
        new double[] {call, put, delta, gamma},
        bond);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/continuous_prices.csv", numLinesToSkip = 1)
  void continuousPricesAndGreeks(
      String file,
      double spot,
      Double rate,
      double years,
      double strike,
      double call,
      double put,
      double delta,
      double gamma,
      double bond) {
    check(
        file,
        spot,
        rate,
        Maturity.ofYears(years),
        strike,
        new double[] {call, put, delta, gamma},
        bond);
  }

  private static void check(
      String file,
      double spot,
      Double rate,
      Maturity maturity,
      double strike,
      double[] expected,
      double bond) {
    Model model = Fixtures.reference(file);
    Market market = Market.of(spot, rate == null ? 0 : rate);

    List<Quote> pair =
        List.of(
            Quote.of(European.call(strike, maturity), market),
            Quote.of(European.put(strike, maturity), market));
    assertThat(model.curve(List.of(maturity), market).get(0).bond()).isCloseTo(bond, within(1e-8));
    for (String integrator : Fixtures.AFFINA.engines(Integrator.class)) {
      List<Valuation> values = model.price(pair, PricingOptions.defaults().withEngine(integrator));
      Valuation first = values.get(0);
      assertThat(new double[] {first.price(), values.get(1).price(), first.delta(), first.gamma()})
          .as(integrator)
          .containsExactly(expected, within(1e-8));
      // The file's 13 digits, and its own quadrature, leave about 1e-11.
      assertThat(first.price())
          .as("%s bound", integrator)
          .isCloseTo(expected[0], within(first.errorBound() + 2e-11));
      assertThat(first.status()).as(integrator).isEqualTo(Valuation.Status.OK);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/garch_likelihoods.csv", numLinesToSkip = 1)
  void logLikelihoods(
      String file, String prices, LocalDate from, LocalDate to, int observations, double expected) {

    Returns returns = Fixtures.realReturns(prices, from, to);
    assertThat(returns.size()).isEqualTo(observations);
    assertThat(Fixtures.reference(file).filter(returns).logLikelihood())
        .isCloseTo(expected, within(1e-6));
  }

  /** The documented example of R's fOptions package. */
  @Test
  void hestonNandiExampleOfFOptions() {
    Parameters values =
        Parameters.of(
            Map.of(
                "lambda", -0.5, "omega", 2.3e-6, "alpha", 2.9e-6, "beta", 0.85, "gamma", 184.25));
    Valuation call =
        Fixtures.AFFINA
            .model("heston-nandi")
            .at(values)
            .price(European.call(100, Maturity.ofSteps(252)), Market.of(100, 0.05));
    assertThat(new double[] {call.price(), call.delta(), call.gamma()})
        .containsExactly(new double[] {8.992099770, 0.673953390, 0.022111494}, within(1e-8));
  }

  @Test
  void hestonSurface() throws IOException {
    List<double[]> rows = Fixtures.referenceRows("heston_surface.csv");
    List<Quote> quotes =
        rows.stream()
            .map(
                row ->
                    Quote.of(
                        European.call(row[9], Maturity.ofYears(row[8])),
                        Market.of(row[0], row[1], row[2])))
            .toList();
    List<Valuation> values =
        Fixtures.reference("heston-typical")
            .price(quotes, PricingOptions.defaults().withTolerance(1e-12));
    assertThat(values.stream().mapToDouble(Valuation::price).toArray())
        .hasSize(1000)
        .containsExactly(rows.stream().mapToDouble(row -> row[10]).toArray(), within(1e-10));
  }
}
