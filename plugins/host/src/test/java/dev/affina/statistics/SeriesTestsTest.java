package dev.affina.statistics;

import static dev.affina.statistics.Series.assertHoldsSize;
import static dev.affina.statistics.Series.assertMatches;
import static dev.affina.statistics.UnitRoot.Trend.CONSTANT;
import static dev.affina.statistics.UnitRoot.Trend.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The expected values are those of statsmodels 0.13.5 and pandas on the same series. */
class SeriesTestsTest {
  private static final double[] X = Series.portable(1);
  private static final double[] Y = Series.portable(2);

  @Test
  void momentsAndPortmanteauTestsMatchStatsmodels() {
    Moments moments = Moments.of(X);
    assertThat(
            new double[] {
              moments.mean(), moments.standardDeviation(), moments.skewness(), moments.kurtosis()
            })
        .containsExactly(
            new double[] {
              0.0562707068955239, 0.9115256730291168, -0.02606931236464191, 3.078270653818203
            },
            within(1e-12));
    assertMatches(SeriesTests.jarqueBera(X), 0.18426523828729285, 0.9119841949618661);
    assertMatches(SeriesTests.ljungBox(X, 10), 59.54556201552448, 4.417403349389771e-9);
    assertMatches(SeriesTests.ljungBoxOfSquares(X, 10), 99.49387172135114, 6.880913576409219e-17);
    assertMatches(SeriesTests.arch(X, 5), 46.97438065791779, 5.750202480416549e-9);
  }

  @Test
  void signBiasMatchesItsRegression() {
    SeriesTests.SignBias bias = SeriesTests.signBias(X);
    assertMatches(bias.sign(), 0.34402233748859695, 0.7309755769957724);
    assertMatches(bias.negativeSize(), -3.4765989919216267, 0.0005525192154437706);
    assertMatches(bias.positiveSize(), 2.260128860999279, 0.024246978952119153);
    assertThat(bias.joint().value()).isCloseTo(20.87020715363461, within(1e-9));
    Random random = new Random(1);
    assertHoldsSize(1000, () -> SeriesTests.signBias(Series.normal(random, 1000)).joint().pValue());
  }

  @Test
  void dickeyFullerMatchesStatsmodels() {
    UnitRoot chosen = UnitRoot.dickeyFuller(Series.summed(X), CONSTANT);
    assertThat(chosen.lags()).isEqualTo(2);
    assertMatches(chosen.statistic(), -0.9198796356720969, 0.7813552963541839);
    assertMatches(
        UnitRoot.dickeyFuller(Series.summed(Y), CONSTANT).statistic(),
        -2.472434008254798,
        0.12232628927786521);
    assertMatches(
        UnitRoot.dickeyFuller(Series.summed(X), LINEAR).statistic(),
        -2.090885307468143,
        0.5511969140592885);
    assertMatches(
        UnitRoot.dickeyFuller(X, LINEAR, 7).statistic(), -7.190210920563049, 5.224500652948661e-9);
  }

  /** SciPy's Nelder-Mead on the same likelihood, with differenced scores. */
  @Test
  void seoMatchesAnIndependentFit() {
    UnitRoot seo = UnitRoot.seo(Series.summed(X), CONSTANT, 1);
    assertThat(seo.statistic().value()).isCloseTo(-0.470344, within(1e-3));
    assertThat(seo.weight()).isCloseTo(0.927956, within(1e-3));
  }

  @Test
  void seoHoldsItsSizeAndHasMorePowerThanDickeyFuller() {
    Random random = new Random(2);
    assertHoldsSize(
        500,
        () ->
            UnitRoot.seo(Series.autoregression(random, 1000, 1), CONSTANT, 0).statistic().pValue());
    assertHoldsSize(
        200,
        () ->
            UnitRoot.seo(Series.summed(Series.normal(random, 300)), CONSTANT, 0)
                .statistic()
                .pValue());
    double seo =
        Series.rejections(
            100,
            () ->
                UnitRoot.seo(Series.autoregression(random, 1000, 0.99), CONSTANT, 0)
                    .statistic()
                    .pValue());
    double plain =
        Series.rejections(
            100,
            () ->
                UnitRoot.dickeyFuller(Series.autoregression(random, 1000, 0.99), CONSTANT, 0)
                    .statistic()
                    .pValue());
    assertThat(seo).isGreaterThan(plain + 0.2);
  }

  @Test
  void rollingStatisticsMatchPandas() {
    assertThat(Rolling.standardDeviations(X, 50))
        .hasSize(451)
        .endsWith(new double[] {0.623775010881781}, within(1e-12));
    assertThat(Rolling.correlations(X, Y, 50).get(450))
        .hasValueCloseTo(0.5198791624622251, within(1e-12));
    assertThat(
            Rolling.correlations(new double[] {0.1, 0.1, 0.1, 0.2}, new double[] {1, 2, 4, 8}, 3))
        .extracting(OptionalDouble::isPresent)
        .containsExactly(false, true);
  }

  @Test
  void aSeriesWithNothingToTestIsRefused() {
    double[] constant = DoubleStream.generate(() -> 0.1).limit(100).toArray();
    assertThatThrownBy(() -> SeriesTests.ljungBox(constant, 5)).hasMessageContaining("constant");
    assertThatThrownBy(() -> UnitRoot.dickeyFuller(Series.summed(constant), CONSTANT))
        .hasMessageContaining("exact pattern");
    assertThatThrownBy(() -> SeriesTests.arch(Arrays.copyOf(X, 12), 10))
        .hasMessageContaining("at least 22");
    assertThatThrownBy(() -> Moments.of(new double[] {1, Double.NaN, 2}))
        .hasMessageContaining("Observation 2");
  }
}
