package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Model;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import dev.affina.pricing.internal.diffusion.DiffusionTransforms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("both-paths")
class DiffusionPricingTest {

  private static final Market MARKET = Market.of(100, 0.02, 0.01);

  /**
   * From one day to 30 years, sigma from 0 to 3, rho to 0.999, negative rates, and speeds near
   * zero.
   */
  @ParameterizedTest
  @ValueSource(strings = {"heston", "hhw", "hcir"})
  void overWideRangesThereIsNoNanNoArbitrageAndNoErrorAboveTheBound(String id) {
    Random random = new Random(id.hashCode());
    double[] strikes = {20, 50, 80, 95, 100, 105, 125, 200, 500};
    for (int trial = 0; trial < 60; trial++) {
      Model model = wild(id, random);
      Maturity maturity = Maturity.ofYears(Math.pow(30 * 365, random.nextDouble()) / 365);
      List<Quote> quotes =
          Arrays.stream(strikes)
              .mapToObj(strike -> Quote.of(European.call(strike, maturity), MARKET))
              .toList();
      List<Valuation> values =
          model.price(
              quotes, PricingOptions.defaults().withTolerance(trial % 2 == 0 ? 1e-10 : 1e-6));
      List<Valuation> others =
          model.price(
              quotes,
              PricingOptions.defaults()
                  .withEngine(trial % 3 == 0 ? "fft" : "cos")
                  .withTolerance(1e-11));
      double bond = model.curve(List.of(maturity), MARKET).get(0).bond();
      double prepaid = 100 * Math.exp(-0.01 * maturity.years());
      for (int k = 0; k < strikes.length; k++) {
        Valuation value = values.get(k);
        String what = model + " " + quotes.get(k);
        assertThat(value.errorBound()).as(what).isLessThan(2e-4);
        assertThat(value.price())
            .as(what)
            .isCloseTo(
                others.get(k).price(), within(value.errorBound() + others.get(k).errorBound()))
            .isBetween(prepaid - strikes[k] * bond - 1e-11, prepaid + 1e-11)
            .isNotNegative();
        assertThat(value.delta() + value.gamma()).as(what).isFinite();
        if (k >= 2) {
          double weight = (strikes[k] - strikes[k - 1]) / (strikes[k] - strikes[k - 2]);
          double slack =
              value.errorBound() + values.get(k - 1).errorBound() + values.get(k - 2).errorBound();
          assertThat(values.get(k - 1).price())
              .as(what)
              .isBetween(
                  value.price() - slack,
                  weight * values.get(k - 2).price() + (1 - weight) * value.price() + slack);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston", "hhw", "hcir"})
  void closedFormsAgreeWithTheRiccatiSolverAndExplodeWithIt(String id) {
    Random random = new Random(1);
    ComplexArray nodes =
        new ComplexArray(
            new double[] {0, 1, -1.5, 3, 0.5, 0.5, 0.5, 1}, new double[] {0, 0, 0, 0, 0, 2, 9, 4});
    for (int trial = 0; trial < 60; trial++) {
      Model model = wild(id, random);
      double years = Math.pow(3000, random.nextDouble()) / 100;
      double[] zero = new double[model.state().names().size()];
      Transform.Exponent exact =
          DiffusionTransforms.exact(Fixtures.diffusion(model), trial % 2 == 0, zero)
              .sweep(nodes)
              .advanceTo(years, 8);
      for (int j = 0; j < 8; j++) {
        ComplexArray node =
            new ComplexArray(new double[] {nodes.re()[j]}, new double[] {nodes.im()[j]});
        double[] solved =
            numbers(
                DiffusionTransforms.bySolver(Fixtures.diffusion(model), trial % 2 == 0, zero)
                    .sweep(node)
                    .advanceTo(years, 1),
                0);
        double[] closed = numbers(exact, j);
        assertThat(Matrices.isFinite(closed))
            .as("%s at %s, node %d", model, years, j)
            .isEqualTo(Matrices.isFinite(solved));
        if (Matrices.isFinite(solved)) {
          assertThat(closed)
              .as("%s at %s, node %d", model, years, j)
              .containsExactly(solved, within(1e-9 * (1 + Matrices.norm(solved))));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston-typical", "hhw-negative-rate", "hcir"})
  void theSkewHasTheSignOfTheCorrelation(String name) {
    Model model = Fixtures.reference(name);
    for (double rho : new double[] {-0.999, -0.6, 0.4, 0.999}) {
      List<Valuation> smile =
          model
              .family()
              .at(model.parameters().with("rho", rho))
              .price(Fixtures.calls(Market.of(100, 0), 21, 97, 103));
      assertThat(Math.signum(smile.get(1).impliedVol().value() - smile.get(0).impliedVol().value()))
          .isEqualTo(Math.signum(rho));
    }
  }

  @Test
  void blackScholesOnAnIndexAFutureAndACurrencyIsBlacksFormula() {
    Model model = Fixtures.AFFINA.model("black-scholes").at(Parameters.of(Map.of("sigma", 0.3)));
    European put = European.put(104, Maturity.ofYears(0.7));
    for (Market market :
        List.of(Market.of(100, 0.03), Market.ofFuture(100, 0.03), Market.of(100, -0.005, 0.04))) {
      assertThat(model.price(put, market).price())
          .isCloseTo(Black.price(put, market, 0.3), within(1e-8));
    }
  }

  /** Formulas (29) and (30) of the paper, whose ratio it gives in closed form. */
  @Test
  void thePapersApproximationHasTheDerivedBondErrorAndANearbyPrice() {
    Model exact = Fixtures.reference("hhw-negative-rate");
    Model paper = exact.family().withSetting("discounting", "paper").at(exact.parameters());
    double psi = (1 - Math.exp(-0.6 * 5)) / 0.6;
    // From the variances of the two normal exponents. The paper's (29) drops a factor on T.
    double expected =
        Math.expm1(0.04 * 0.04 / (2 * 0.6 * 0.6) * (5 - 2 * psi) * (1.5 / Math.tanh(1.5) - 1));
    assertThat(paper.curve(List.of(Maturity.ofYears(5)), MARKET).get(0).bondError().orElseThrow())
        .isCloseTo(expected, within(1e-13));
    European call = European.call(100, Maturity.ofYears(1));
    assertThat(Math.abs(paper.price(call, MARKET).price() / exact.price(call, MARKET).price() - 1))
        .isBetween(1e-6, 1e-2);

    // Approximated in the same way, the underlying and the bond still give parity with these
    // prices.
    double call90 =
        paper.price(European.call(90, call.maturity()), MARKET).price()
            - paper.price(European.put(90, call.maturity()), MARKET).price();
    double call100 =
        paper.price(call, MARKET).price()
            - paper.price(European.put(100, call.maturity()), MARKET).price();
    assertThat((call90 - call100) / 10)
        .isCloseTo(paper.curve(List.of(call.maturity()), MARKET).get(0).bond(), within(1e-12));
  }

  private static double[] numbers(Transform.Exponent exponent, int node) {
    return Stream.concat(Stream.of(exponent.constant()), exponent.loadings().stream())
        .flatMapToDouble(values -> DoubleStream.of(values.re()[node], values.im()[node]))
        .toArray();
  }

  private static Model wild(String id, Random random) {
    DoubleSupplier rho =
        () ->
            random.nextInt(4) == 0
                ? Math.copySign(0.999, random.nextGaussian())
                : 2 * random.nextDouble() - 1;
    DoubleSupplier speed =
        () ->
            random.nextInt(4) == 0
                ? 1e-9 * random.nextInt(2)
                : 0.05 * Math.pow(200, random.nextDouble());
    Parameters p =
        Parameters.of(
                Map.of("v0", 0.01 + 0.3 * random.nextDouble(), "theta", 0.3 * random.nextDouble()))
            .with("kappa", speed.getAsDouble())
            .with("sigma", random.nextInt(6) == 0 ? 0 : 3 * Math.pow(random.nextDouble(), 2))
            .with("rho", rho.getAsDouble());
    double least = id.equals("hhw") ? -0.03 : 0;
    Parameters withRate =
        p.with("delta", random.nextDouble() - 0.5)
            .with("r0", least + 0.08 * random.nextDouble())
            .with("lambda", speed.getAsDouble())
            .with("thetaR", least + 0.08 * random.nextDouble())
            .with("eta", 0.015 * random.nextInt(3) / 2)
            .with("rhoR", rho.getAsDouble())
            .with("omega", 0.2 * random.nextDouble());
    return Fixtures.AFFINA.model(id).at(id.equals("heston") ? p : withRate);
  }
}
