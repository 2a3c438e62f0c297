package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.chain.Panel;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Objective;
import dev.affina.fit.PricingErrors;
import dev.affina.fit.States;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionFitTest {

  private static final Market MARKET = Market.of(100, 0.02);
  private static final Model CPC =
      Fixtures.AFFINA
          .model("cpc")
          .at(
              Parameters.of(
                  List.of("omega", "alpha", "gamma1", "beta", "phi", "gamma2", "rho", "lambda"),
                  new double[] {5e-7, 4e-6, 300, 0.45, 1.2e-6, 80, 0.97, 2}));
  private static final Returns RETURNS = Fixtures.dated(Fixtures.simulate(CPC, 2500, 1));
  private static final Filtering STATES = CPC.filter(RETURNS);

  @Test
  void aJointFitRecoversTheTruthWithinItsStandardErrors() {
    Panel panel = panel(CPC, STATES, 20, 0.01);
    Fit fit = CPC.family().fit(RETURNS, panel, FitOptions.defaults().withStarts(2));
    Fixtures.assertRecovers(fit, CPC.parameters());
    assertThat(fit.standardError("gamma2").value())
        .isLessThan(CPC.family().fit(RETURNS).standardError("gamma2").value() / 3);

    PricingErrors errors = fit.pricingErrors().orElseThrow();
    double[] market = errors.marketVolatilities();
    double[] model = errors.modelVolatilities();
    double variance =
        IntStream.range(0, market.length)
            .mapToDouble(i -> Math.pow(1 - model[i] / market[i], 2))
            .average()
            .orElseThrow();
    double perQuote = -0.5 * (Math.log(2 * Math.PI * variance) + 1);
    assertThat(fit.logLikelihood())
        .isCloseTo(
            (2500 + panel.size()) / 2.0 * (fit.filtering().logLikelihood() / 2500 + perQuote),
            within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void aCalibrationRecoversRiskNeutralParametersAndEachDatesState(Objective objective) {
    Model truth =
        Fixtures.reference("hn-1988")
            .family()
            .at(Fixtures.reference("hn-1988").parameters().with("omega", 1e-6));
    Filtering states = truth.filter(RETURNS);
    Panel panel = panel(truth, states, 3, 0);
    Fit fit = truth.family().calibrate(panel, FitOptions.defaults().withObjective(objective));
    assertThat(fit.converged()).isTrue();
    Parameters expected =
        truth.parameters().with("gamma", 169.418 + 1.101 + 0.5).with("lambda", -0.5);
    expected
        .toMap()
        .forEach(
            (name, value) ->
                assertThat(fit.parameters().get(name))
                    .as(name)
                    .isCloseTo(value, withinPercentage(1e-3)));
    panel
        .dates()
        .forEach(
            date ->
                assertThat(fit.states().stateOn(date).get("h"))
                    .isCloseTo(states.stateOn(date).get("h"), withinPercentage(1e-3)));
    assertThat(fit.estimatedParameters()).isEqualTo(4 + 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cjow", "op", "cpc", "cpc3", "garch-2f-alpha-beta", "b-garch-dir"})
  void everyModelCalibratesAtLeastAsWellAsHestonNandi(String id) {
    Panel panel = panel(CPC, STATES, 1, 0.01);
    FitOptions options = FitOptions.defaults().withStarts(1);
    Fit small = Fixtures.AFFINA.model("heston-nandi").calibrate(panel, options);
    assertThat(
            Fixtures.AFFINA
                .model(id)
                .calibrate(panel, options)
                .pricingErrors()
                .orElseThrow()
                .ivrmse())
        .isLessThan(small.pricingErrors().orElseThrow().ivrmse() + 1e-4);
    assertThat(small.standardError("h").value()).isBetween(0.0, small.model().state().get("h"));
  }

  @Test
  void errorsAreSplitByMoneynessAndMaturityAndRefusedQuotesStillCount() {
    List<Quote> quotes =
        Stream.of(1, 15)
            .map(steps -> European.call(100, new Maturity(steps, steps * 2 / 365.0)))
            .map(option -> Quote.of(option, MARKET).withPrice(Black.price(option, MARKET, 0.1)))
            .toList();
    PricingErrors errors =
        Fixtures.reference("CJOW08")
            .withState(State.of("h", 1e-5).with("q", 1e-5))
            .evaluate(Panel.of(quotes));
    double firstError = 100 * (0.1 - Math.sqrt(1e-5 * 365 / 2));
    assertThat(errors.unpriced()).isEqualTo(1);
    assertThat(errors.byMaturity())
        .extracting(PricingErrors.Bucket::range)
        .containsExactly("below 14", "14 to 50");
    assertThat(errors.byMaturity().stream().mapToDouble(PricingErrors.Bucket::ivrmse).toArray())
        .containsExactly(new double[] {firstError, 10}, within(1e-6));
    assertThat(errors.byMoneyness())
        .singleElement()
        .extracting(PricingErrors.Bucket::ivrmse)
        .isEqualTo(errors.ivrmse());
    assertThat(errors.ivrmse()).isCloseTo(Math.hypot(firstError, 10) / Math.sqrt(2), within(1e-6));
  }

  @Test
  void thePrintedRiskNeutralFormDiffersSlightlyAndOnlyWithAPremium() {
    List<Quote> quote = Fixtures.calls(MARKET, 252, 100);
    Model published = Fixtures.reference("cpc-2002");
    assertThat(
            Math.abs(
                published.withRiskNeutralForm("printed").price(quote).get(0).price()
                        / published.price(quote).get(0).price()
                    - 1))
        .isBetween(0.001, 0.01);
    Model neutral = CPC.family().at(CPC.parameters().with("lambda", -0.5));
    assertThat(neutral.withRiskNeutralForm("printed").price(quote).get(0).price())
        .isCloseTo(neutral.price(quote).get(0).price(), within(1e-12));
    assertThatThrownBy(() -> Fixtures.reference("hn-1988").withRiskNeutralForm("printed"))
        .hasMessageContaining("no risk-neutral form");
  }

  /** The VIX is the price of a log contract, which a strip of options replicates. */
  @Test
  void theVixIsWhatTheModelsOwnOptionsReplicate() {
    Model model = CPC.withState(State.of("h", 3e-4).with("q", 1e-4));
    double[] strikes =
        IntStream.range(-600, 400).mapToDouble(k -> Math.exp((k + 0.5) / 1000)).toArray();
    double strip = 0;
    for (Valuation call : model.price(Fixtures.calls(Market.of(1, 0), 21, strikes))) {
      strip += (call.price() - call.quote().floor()) / call.quote().option().strike() / 1000;
    }
    assertThat(model.vix()).isCloseTo(100 * Math.sqrt(2 * strip * 12), withinPercentage(0.01));
  }

  /** Out-of-the-money quotes on evenly spaced dates, with relative errors in volatility. */
  private static Panel panel(Model truth, States states, int dates, double noise) {
    List<Quote> quotes = new ArrayList<>();
    for (int d = 1; d <= dates; d++) {
      for (int steps : new int[] {10, 30, 90, 250}) {
        for (double z = -2; z <= 1.5; z += 0.5) {
          European option =
              new European(
                  z < 0 ? OptionType.PUT : OptionType.CALL,
                  100 * Math.exp(0.01 * z * Math.sqrt(steps)),
                  Maturity.ofSteps(steps));
          quotes.add(Quote.of(option, MARKET).withDate(RETURNS.dates().get(2499 * d / dates)));
        }
      }
    }
    Random random = new Random(2);
    return Panel.of(
        truth.price(quotes, states).stream()
            .map(
                value ->
                    value
                        .quote()
                        .withPrice(
                            Black.price(
                                value.quote().option(),
                                MARKET,
                                value.impliedVol().value() / (1 - noise * random.nextGaussian()))))
            .toList());
  }
}
