package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Fit;
import dev.affina.LikelihoodRatio;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {

  private static final ModelFamily HESTON_NANDI = Fixtures.AFFINA.model("heston-nandi");
  private static final Model TRUTH =
      HESTON_NANDI.at(
          Parameters.of(
              Map.of("omega", 3e-6, "alpha", 5e-6, "beta", 0.8, "gamma", 150.0, "lambda", 2.0)));
  private static final Returns RETURNS = Fixtures.simulate(TRUTH, 3000, 1);
  private static final Fit FIT = HESTON_NANDI.fit(RETURNS);

  @Test
  void standardErrorsMatchTheSpreadOfEstimatesOverManySamples() {
    List<Fit> fits =
        IntStream.range(0, 60)
            .mapToObj(
                seed ->
                    HESTON_NANDI.fit(
                        Fixtures.simulate(TRUTH, 12_000, seed),
                        FitOptions.defaults().withStarts(1)))
            .toList();
    for (String name : TRUTH.parameters().names()) {
      for (Method method : Method.values()) {
        double meanSquare =
            fits.stream()
                .mapToDouble(
                    fit ->
                        Math.pow(
                            (fit.parameters().get(name) - TRUTH.parameters().get(name))
                                / fit.standardError(name, method).value(),
                            2))
                .average()
                .orElseThrow();
        // The central 99.9% of a chi-squared over its 60 degrees of freedom.
        assertThat(meanSquare).as("%s by %s", name, method).isBetween(0.5, 1.72);
      }
    }
  }

  @Test
  void aConstantVarianceHasItsTextbookEstimateAndStandardErrors() {
    Fit fit =
        HESTON_NANDI.fit(
            RETURNS,
            FitOptions.defaults()
                .withFixed("alpha", 0)
                .withFixed("beta", 0)
                .withFixed("lambda", 0));
    double[] squares = Arrays.stream(RETURNS.values()).map(y -> y * y).toArray();
    double variance = Arrays.stream(squares).average().orElseThrow();
    double spread =
        Math.sqrt(Arrays.stream(squares).map(square -> Math.pow(square - variance, 2)).sum());
    assertThat(fit.parameters().get("omega")).isCloseTo(variance, withinPercentage(1e-3));
    assertThat(fit.standardError("omega", Method.HESSIAN).value())
        .isCloseTo(variance * Math.sqrt(2.0 / 3000), withinPercentage(1e-3));
    assertThat(fit.standardError("omega", Method.ROBUST).value())
        .isCloseTo(spread / 3000, withinPercentage(1e-3));
    assertThat(fit.standardError("omega", Method.OUTER_PRODUCT).value())
        .isCloseTo(2 * variance * variance / spread, withinPercentage(1e-3));
    assertThat(fit.standardError("gamma")).isEqualTo(new StandardError.Missing("not identified"));
    assertThat(fit.standardError("beta")).isEqualTo(new StandardError.Missing("fixed"));
    assertThat(fit.aic()).isEqualTo(4 - 2 * fit.logLikelihood());
    assertThat(fit.bic()).isEqualTo(2 * Math.log(3000) - 2 * fit.logLikelihood());
  }

  @Test
  void parametersThatOnlyMatterTogetherAreNotIdentified() {
    Fit fit =
        HESTON_NANDI.fit(
            RETURNS,
            FitOptions.defaults().withFixed("alpha", 0).withFixed("gamma", 0).withLifted("beta"));
    assertThat(List.of(fit.standardError("omega"), fit.standardError("beta")))
        .containsOnly(new StandardError.Missing("not identified"));
    assertThat(fit.standardError("lambda").value())
        .isCloseTo(1 / Math.sqrt(3000 * RETURNS.variance()), withinPercentage(2));
  }

  @Test
  void rescalingTheReturnsChangesOnlyTheUnits() {
    Fit percent = HESTON_NANDI.fit(Returns.of(Matrices.scaled(100, RETURNS.values())));
    assertThat(percent.logLikelihood())
        .isCloseTo(FIT.logLikelihood() - 3000 * Math.log(100), within(1e-6));
    assertThat(percent.parameters().get("gamma") * 100)
        .isCloseTo(FIT.parameters().get("gamma"), withinPercentage(0.01));
    assertThat(percent.standardError("alpha").value() / 1e4)
        .isCloseTo(FIT.standardError("alpha").value(), withinPercentage(0.01));
    assertThat(percent.summary()).contains("looks like percent");
  }

  @Test
  void oneSeedGivesOneResultOnAnyNumberOfThreads() {
    ModelFamily cpc = Fixtures.AFFINA.model("cpc");
    assertThat(cpc.fit(RETURNS, FitOptions.defaults().withThreads(3)).parameters())
        .isEqualTo(cpc.fit(RETURNS, FitOptions.defaults().withThreads(1)).parameters());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noModelScoresBelowOneThatItNestsEvenFromOneStart(long seed) {
    Returns returns = Fixtures.withMovingRates(Fixtures.simulate(TRUTH, 1500, seed), seed);
    Map<String, Double> scores = new HashMap<>();
    Function<String, Double> score =
        id ->
            scores.computeIfAbsent(
                id,
                key ->
                    Fixtures.AFFINA
                        .model(id)
                        .fit(returns, FitOptions.defaults().withStarts(1))
                        .criteriaOnReturns()
                        .logLikelihood());
    for (ModelFamily family :
        Fixtures.AFFINA.models().stream().filter(model -> !model.inContinuousTime()).toList()) {
      for (String nested : family.nests()) {
        assertThat(score.apply(family.id()))
            .as("%s over %s", family, nested)
            .isGreaterThan(score.apply(nested) - 1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston-nandi", "cjow", "op", "cpc", "cpc3"})
  void varianceTargetingMatchesTheSampleVariance(String id) {
    Fit fit =
        Fixtures.AFFINA
            .model(id)
            .fit(RETURNS, FitOptions.defaults().withVarianceTargeting(true).withStarts(4));
    assertThat(fit.model().longRunVolatility().orElseThrow())
        .isCloseTo(Math.sqrt(252 * RETURNS.variance()), within(1e-9));
    assertThat(fit.logLikelihood()).isGreaterThan(FIT.logLikelihood() - 0.5);
    assertThat(fit.standardError("omega"))
        .isEqualTo(new StandardError.Missing("set by variance targeting"));
  }

  @Test
  void anOptimumOnABoundConvergesAndLiftingTheBoundIsWarnedOf() {
    FitOptions tooReactive =
        FitOptions.defaults()
            .withFixed("alpha", 1e-5)
            .withFixed("beta", 0.85)
            .withFixed("gamma", 100);
    Fit bound = HESTON_NANDI.fit(RETURNS, tooReactive);
    assertThat(bound.converged()).isTrue();
    assertThat(bound.activeConstraints()).containsExactly("omega >= 0");
    assertThat(bound.standardError("omega"))
        .isEqualTo(new StandardError.Missing("on its lower bound"));
    Fit lifted = HESTON_NANDI.fit(RETURNS, tooReactive.withLifted("omega"));
    assertThat(lifted.parameters().get("omega")).isNegative();
    assertThat(lifted.warnings()).anyMatch(warning -> warning.contains("no longer guaranteed"));
  }

  @Test
  void anOptimumOnACurvedConstraintNamesItAndMeetsIt() {
    Fit fit =
        Fixtures.AFFINA
            .model("cpc")
            .fit(
                RETURNS,
                FitOptions.defaults()
                    .withFixed("rho", 0.6)
                    .withFixed("phi", 0)
                    .withFixed("gamma2", 0));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.activeConstraints()).contains("beta + alpha * gamma1^2 < rho");
    Parameters p = fit.parameters();
    assertThat(p.get("beta") + p.get("alpha") * Math.pow(p.get("gamma1"), 2))
        .isStrictlyBetween(0.6 - 1e-6, 0.6);
    assertThat(fit.standardError("gamma1").value()).isPositive();
  }

  @Test
  void withEveryParameterFixedTheFitIsTheFilter() {
    FitOptions options = FitOptions.defaults();
    for (String name : TRUTH.parameters().names()) {
      options = options.withFixed(name, TRUTH.parameters().get(name));
    }
    assertThat(HESTON_NANDI.fit(RETURNS, options).logLikelihood())
        .isEqualTo(TRUTH.filter(RETURNS).logLikelihood());
  }

  @Test
  void impossibleFixedValuesAreNamed() {
    assertThatThrownBy(
            () -> HESTON_NANDI.fit(RETURNS, FitOptions.defaults().withFixed("beta", 1.2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("beta = 1.2", "persistence < 1");
  }

  @Test
  void theFittedStateIsTheVarianceOfTheNextStep() {
    Parameters p = FIT.parameters();
    double h = FIT.filtering().stateAfter(2999).get("h");
    double z = (RETURNS.values()[2999] - p.get("lambda") * h) / Math.sqrt(h);
    assertThat(FIT.filtering().residuals()[2999]).isCloseTo(z, within(1e-12));
    assertThat(FIT.model().state().get("h"))
        .isCloseTo(
            p.get("omega")
                + p.get("beta") * h
                + p.get("alpha") * Math.pow(z - p.get("gamma") * Math.sqrt(h), 2),
            within(1e-17));
  }

  @Test
  void aLikelihoodRatioHasItsChiSquaredTailAndNeedsNestedFits() {
    Fit restricted =
        HESTON_NANDI.fit(
            RETURNS, FitOptions.defaults().withFixed("lambda", 0).withFixed("gamma", 140));
    LikelihoodRatio test = LikelihoodRatio.of(restricted, FIT);
    assertThat(test.degreesOfFreedom()).isEqualTo(2);
    assertThat(test.pValue())
        .isCloseTo(Math.exp(restricted.logLikelihood() - FIT.logLikelihood()), within(1e-12));
    assertThat(test.caution()).isEmpty();
    assertThat(
            LikelihoodRatio.of(
                    FIT,
                    Fixtures.AFFINA.model("cpc3").fit(RETURNS, FitOptions.defaults().withStarts(1)))
                .caution())
        .isPresent();
    assertThatThrownBy(() -> LikelihoodRatio.of(FIT, restricted))
        .hasMessageContaining("not a special case");
    assertThatThrownBy(
            () ->
                LikelihoodRatio.of(restricted, HESTON_NANDI.fit(Fixtures.simulate(TRUTH, 3000, 2))))
        .hasMessageContaining("same data");
  }
}
