package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.model.Condition;
import dev.affina.option.CurvePoint;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class TwoShockTest {

  private static final Model TWO_FACTOR = Fixtures.reference("2f-1988");
  private static final Model DYNAMIC_RATE = Fixtures.reference("dir-ours");

  /**
   * The expected means are those of an independent simulation, which has its own sampling error.
   */
  @Test
  void plugInUnderstatesTheVariancesAndMomentsDoesNot() {
    Returns returns = Fixtures.simulate(TWO_FACTOR, 1_500_000, 1);
    assertThat(Fixtures.kernel(TWO_FACTOR).longRunState())
        .containsExactly(new double[] {1.065e-4, 1.55e-4}, within(2e-6));
    assertMeans(TWO_FACTOR.filter(returns, filter("plug-in")), 0.79e-4, 1.046e-4);
    assertMeans(TWO_FACTOR.filter(returns, filter("moments")), 1.065e-4, 1.55e-4);
  }

  @Test
  void theTrueLikelihoodIsHighestAndPlugInLowest() {
    Returns returns = Fixtures.simulate(TWO_FACTOR, 4000, 2);
    Filtering particle = TWO_FACTOR.filter(returns, filter("particle").withParticles(2000));
    double moments = TWO_FACTOR.filter(returns, filter("moments")).logLikelihood();
    assertThat(particle.logLikelihood() - 3 * particle.samplingError().orElseThrow())
        .isGreaterThan(moments);
    assertThat(moments).isGreaterThan(TWO_FACTOR.filter(returns).logLikelihood());
    assertThat(
            TWO_FACTOR
                .filter(returns, filter("particle").withParticles(2000).withThreads(1))
                .logLikelihood())
        .isEqualTo(particle.logLikelihood());
  }

  /**
   * Given the first return, one free shock is left, and the second return's density is its
   * integral.
   */
  @Test
  void particlesGiveTheLikelihoodOfTwoReturnsThatQuadratureGives() {
    Model model = TWO_FACTOR.family().at(TWO_FACTOR.parameters().with("lambda", 0));
    AffineGarch kernel = Fixtures.kernel(model);
    double[] v = kernel.longRunState();
    double density = 0;
    for (double first = -9; first < 9; first += 0.01) {
      double[] z = {first, (0.02 - Math.sqrt(v[0]) * first) / Math.sqrt(v[1])};
      double[] next = Matrices.plus(kernel.w(), 1, Matrices.times(kernel.m(), v));
      for (int j = 0; j < 2; j++) {
        Matrices.addTo(next, z[j] * z[j], kernel.shocks().get(j).a());
        Matrices.addTo(next, Math.sqrt(v[j]) * z[j], kernel.shocks().get(j).b());
      }
      density +=
          0.01
              * normal(z[0], 1)
              * normal(z[1], 1)
              / Math.sqrt(v[1])
              * normal(-0.05, next[0] + next[1]);
    }
    Filtering particle =
        model.filter(Returns.of(0.02, -0.05), filter("particle").withParticles(400_000));
    assertThat(particle.samplingError().orElseThrow()).isLessThan(0.005);
    assertThat(particle.logLikelihood())
        .isCloseTo(Math.log(density), within(4 * particle.samplingError().orElseThrow()));
  }

  @Test
  void aFitWithParticlesSaysWhichFilterGaveTheEstimates() {
    Returns returns = Fixtures.simulate(TWO_FACTOR, 1500, 3);
    ModelFamily family = Fixtures.AFFINA.model("garch-2f-alpha-beta");
    Fit fit = family.fit(returns, filter("particle").withParticles(400).withStarts(2));
    assertThat(fit.parameters())
        .isEqualTo(family.fit(returns, filter("moments").withStarts(2)).parameters());
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("moments filter"));
  }

  @Test
  void ergodicityConditionsAreReported() {
    assertThat(TWO_FACTOR.conditions())
        .allMatch(Condition::holds)
        .extracting(Condition::value)
        .element(1)
        .isEqualTo(0.986);
    Model singular =
        TWO_FACTOR.family().at(TWO_FACTOR.parameters().with("alpha11", 0).with("alpha12", 0));
    assertThat(singular.conditions())
        .extracting(Condition::holds)
        .containsExactly(true, true, false);
  }

  @Test
  void bothEstimatorsRecoverTheDynamicRateModel() {
    Walk walk =
        new Walk(Fixtures.kernel(DYNAMIC_RATE), DYNAMIC_RATE.state().toArray(), new Random(4));
    double[] rates = new double[8001];
    double[] values = new double[8000];
    for (int t = 0; t < rates.length; t++) {
      double rate = walk.state()[1];
      rates[t] = 252 * rate;
      if (t < values.length) {
        values[t] = rate + walk.step(0);
      }
    }
    List<LocalDate> days = Fixtures.days(8001);
    Returns returns = Returns.of(days.subList(1, 8001), values).withRates(Rates.of(days, rates));
    Fit twoStep = DYNAMIC_RATE.family().fit(returns, FitOptions.defaults().withStarts(3));
    Fit joint =
        DYNAMIC_RATE
            .family()
            .fit(returns, FitOptions.defaults().withStarts(3).withEstimator("maximum-likelihood"));
    assertThat(joint.logLikelihood())
        .isBetween(twoStep.logLikelihood(), twoStep.logLikelihood() + 3);
    assertThat(twoStep.model().state().get("r")).isEqualTo(returns.nextRate());
    Fixtures.assertRecovers(twoStep, DYNAMIC_RATE.parameters());
    Fixtures.assertRecovers(joint, DYNAMIC_RATE.parameters());
    assertThatThrownBy(() -> DYNAMIC_RATE.family().fit(Returns.of(values)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--rates");
  }

  @Test
  void bondFuturesPutAndVarianceAgreeWithSimulation() {
    AffineGarch kernel = Fixtures.kernel(DYNAMIC_RATE);
    SummaryStatistics[] draws =
        Stream.generate(SummaryStatistics::new).limit(4).toArray(SummaryStatistics[]::new);
    Random random = new Random(5);
    for (int path = 0; path < 10_000; path++) {
      Walk walk = new Walk(kernel, DYNAMIC_RATE.state().toArray(), random);
      double rates = 0;
      double excess = 0;
      double variance = 0;
      for (int t = 0; t < 126; t++) {
        rates += walk.state()[1];
        variance += 2 * walk.state()[0];
        excess += walk.step(kernel.lambda() + 0.5);
      }
      draws[0].addValue(Math.exp(-rates));
      // The discounted price has mean 1 and is a control variate for the futures price.
      draws[1].addValue(Math.exp(rates + excess) - Math.exp(excess) + 1);
      draws[2].addValue(Math.max(0, Math.exp(-rates) - Math.exp(excess)));
      draws[3].addValue(variance);
    }
    Market market = Market.of(1, 0.5);
    CurvePoint point = DYNAMIC_RATE.curve(List.of(Maturity.ofSteps(126)), market).get(0);
    double[] exact = {
      point.bond(),
      point.futures(),
      DYNAMIC_RATE.price(European.put(1, point.maturity()), market).price(),
      Math.pow(point.volatility().orElseThrow(), 2)
    };
    for (int k = 0; k < exact.length; k++) {
      assertThat(exact[k])
          .as("quantity %d", k)
          .isCloseTo(draws[k].getMean(), within(3 * draws[k].getStandardDeviation() / 100));
    }
  }

  private static void assertMeans(Filtering filtering, double first, double second) {
    double[] sum = new double[2];
    IntStream.range(0, filtering.data().size())
        .forEach(
            t ->
                Matrices.addTo(
                    sum, 1.0 / filtering.data().size(), filtering.stateAfter(t).toArray()));
    assertThat(sum[0]).isCloseTo(first, withinPercentage(3));
    assertThat(sum[1]).isCloseTo(second, withinPercentage(3));
  }

  private static FitOptions filter(String id) {
    return FitOptions.defaults().withFilter(id);
  }

  private static double normal(double x, double variance) {
    return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }
}
