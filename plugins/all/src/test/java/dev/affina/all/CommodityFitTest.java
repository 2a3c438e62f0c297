package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Fit;
import dev.affina.FuturesErrors;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.FuturesPanel;
import dev.affina.fit.StandardError;
import dev.affina.formats.MarketData;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommodityFitTest {
  @Test
  void aHeldOutLikelihoodThatHasDivergedIsPointedOut() {
    FuturesErrors.Measures measures = new FuturesErrors.Measures(1000, 0.5, 1);
    assertThat(new FuturesErrors(Map.of(), measures, -1e12).warnings())
        .singleElement()
        .asString()
        .contains("diverges");
    assertThat(new FuturesErrors(Map.of(), measures, -300).warnings()).isEmpty();
  }

  private static final double[] YEARS = {0.1, 0.4, 0.8, 1.5};

  @Test
  void aSimulatedPanelGivesBackTheParametersAndTheStates() {
    Parameters truth =
        Parameters.of(
            Map.of(
                "kappa",
                1.5,
                "sigmaLong",
                0.15,
                "sigmaShort",
                0.3,
                "rho",
                0.3,
                "lambda",
                0.1,
                "muStar",
                0.02,
                "mu",
                0.05));
    int dates = 1500;
    double h = 1.0 / 252;
    Random random = new Random(1);
    double[][] states = new double[dates][];
    double[] x = {4, 0};
    for (int t = 0; t < dates; t++) {
      double z = random.nextGaussian();
      x[0] += 0.05 * h + 0.15 * Math.sqrt(h) * z;
      x[1] +=
          -1.5 * h * x[1]
              + 0.3 * Math.sqrt(h) * (0.3 * z + Math.sqrt(0.91) * random.nextGaussian());
      states[t] = x.clone();
    }
    List<FuturesPanel.Column> contracts = contracts(states, random);
    Fit fit =
        Fixtures.AFFINA
            .model("schwartz-smith")
            .fit(FuturesPanel.of(Fixtures.days(dates), contracts).withConstantMaturities(YEARS));
    Fixtures.assertRecovers(fit, truth.with("errorVarianceF1", 4e-6).with("errorVarianceF2", 4e-6));
    // The level of each state moves with the poorly known lambda, but their sum does not.
    ToDoubleFunction<IntFunction<State>> miss =
        known ->
            Math.sqrt(
                IntStream.range(0, dates)
                    .mapToDouble(
                        t ->
                            Math.pow(
                                Matrices.sum(known.apply(t).toArray()) - Matrices.sum(states[t]),
                                2))
                    .average()
                    .orElseThrow());
    assertThat(miss.applyAsDouble(fit.filtering().futures().orElseThrow()::smoothed))
        .isLessThan(miss.applyAsDouble(t -> fit.filtering().stateAfter(t + 1)))
        .isLessThan(0.003);
  }

  @Test
  void schwartzAndSmithsSample() {
    FuturesPanel weekly =
        MarketData.futures(Fixtures.marketData("wti_schwartz_smith_weekly_1990_1995.csv"))
            .withConstantMaturities(1 / 12.0, 5 / 12.0, 9 / 12.0, 13 / 12.0, 17 / 12.0)
            .withStep(5 / 265.0)
            .withPrior(Map.of(), 100);
    Fit fit = Fixtures.AFFINA.model("schwartz-smith").fit(weekly);
    assertThat(fit.logLikelihood()).isGreaterThan(4027.8);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("F13 is zero"));
    ModelFamily family = fit.model().family();
    Model published =
        family.at(
            Parameters.of(
                family.parameters().names(),
                new double[] {
                  1.49,
                  0.145,
                  0.286,
                  0.3,
                  0.157,
                  0.0115,
                  -0.0125,
                  0.042 * 0.042,
                  0.006 * 0.006,
                  0.003 * 0.003,
                  0,
                  0.004 * 0.004
                }));
    assertThat(published.filter(weekly).logLikelihood()).isCloseTo(4018.602316379, within(1e-4));
  }

  /** The floors are what an independent filter reached, less 5 points for its prior. */
  @ParameterizedTest
  @CsvSource({
    "schwartz-1f, 60042.6, F2",
    "schwartz-2f, 99438.3, F2",
    "schwartz-3f, 109261.9, F2",
    "srv-4f, 109425, F4"
  })
  void reachesTheKnownLikelihoodsOnCrudeOil(String id, double floor, String noisy) {
    FuturesPanel panel =
        MarketData.futures(
                Fixtures.marketData("wti_futures_daily.csv"),
                Fixtures.marketData("wti_futures_daily_days_to_maturity.csv"))
            .select(List.of("F2", "F4", "F6", "F8", "F10"))
            .between(LocalDate.MIN, LocalDate.of(2024, 4, 12))
            .withRate(0.02);
    Fit fit = Fixtures.AFFINA.model(id).fit(panel);
    assertThat(fit.observations()).isEqualTo(5102);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isGreaterThan(floor);
    assertThat(fit.standardError("errorVariance" + noisy)).isInstanceOf(StandardError.Found.class);
  }

  /** Formula (9) of Schwartz and Smith (2000), with errors of 0.2%. */
  private static List<FuturesPanel.Column> contracts(double[][] states, Random random) {
    return IntStream.range(0, YEARS.length)
        .mapToObj(
            i -> {
              double gone = -Math.expm1(-1.5 * YEARS[i]);
              double constant =
                  0.02 * YEARS[i]
                      - gone * 0.1 / 1.5
                      + (-Math.expm1(-3 * YEARS[i]) * 0.09 / 3
                              + 0.0225 * YEARS[i]
                              + 2 * gone * 0.3 * 0.045 / 1.5)
                          / 2;
              return new FuturesPanel.Column(
                  "F" + i,
                  Arrays.stream(states)
                      .mapToDouble(
                          s ->
                              Math.exp(
                                  s[0]
                                      + (1 - gone) * s[1]
                                      + constant
                                      + 0.002 * random.nextGaussian()))
                      .toArray(),
                  new double[states.length]);
            })
        .toList();
  }
}
