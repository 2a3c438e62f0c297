package dev.affina.statistics;

import static dev.affina.statistics.Series.assertHoldsSize;
import static dev.affina.statistics.Series.assertMatches;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForecastTestsTest {
  private final Random random = new Random(3);

  @Test
  void kupiecHoldsAtTheExtremes() {
    assertThat(CoverageTests.kupiec(0, 250, 0.01).value()).isCloseTo(5.025168, within(5e-7));
    assertThat(CoverageTests.kupiec(250, 5000, 0.05).value()).isCloseTo(0, within(1e-9));
    assertThat(CoverageTests.kupiec(250, 5000, 0.05).pValue()).isCloseTo(1, within(1e-4));
    assertThat(CoverageTests.kupiec(250, 250, 0.01).value())
        .isCloseTo(500 * Math.log(100), within(1e-9));
    assertThat(CoverageTests.christoffersen(new boolean[250], 0.01).value())
        .isCloseTo(5.025168, within(5e-7));
  }

  @Test
  void christoffersenFindsClustersThatKupiecCannot() {
    boolean[] clustered = new boolean[100];
    Arrays.fill(clustered, 40, 45, true);
    // The moves are 93 quiet, 1 in, 4 within and 1 out.
    double apart =
        93 * Math.log(93.0 / 94) + Math.log(1.0 / 94) + 4 * Math.log(0.8) + Math.log(0.2);
    double pooled = 94 * Math.log(94.0 / 99) + 5 * Math.log(5.0 / 99);
    assertThat(CoverageTests.christoffersen(clustered, 0.05).value())
        .isCloseTo(2 * (apart - pooled), within(1e-10));
    assertHoldsSize(
        1000,
        () -> {
          boolean[] breached = new boolean[5000];
          IntStream.range(0, breached.length)
              .forEach(t -> breached[t] = random.nextDouble() < 0.05);
          return CoverageTests.christoffersen(breached, 0.05).pValue();
        });
  }

  @Test
  void theShortfallTestHoldsItsSizeAndSeesDeepBreaches() {
    assertHoldsSize(
        2000, () -> CoverageTests.shortfall(random.doubles(1800).toArray(), 0.01).pValue());
    // As many breaches as promised, but each ten times as far into the tail.
    Statistic deep =
        CoverageTests.shortfall(
            random.doubles(1800).map(p -> p < 0.05 ? p / 10 : p).toArray(), 0.05);
    assertThat(deep.value()).isGreaterThan(3);
  }

  /** R's forecast::dm.test 8.20, which squares these errors. */
  @Test
  void dieboldMarianoMatchesR() {
    double[] first = Samples.squares(Series.portable(1));
    double[] second = Samples.squares(Series.portable(2));
    assertMatches(
        AccuracyTests.dieboldMariano(first, second, 1), 0.0607260851115312, 0.951601670363406);
    assertMatches(
        AccuracyTests.dieboldMariano(first, second, 5), 0.0394684701286007, 0.9685326766141);
    assertThat(AccuracyTests.dieboldMariano(first, first, 1)).isEqualTo(new Statistic(0, 1));
  }

  @Test
  void theConfidenceSetKeepsEqualModelsAndDropsAWorseOne() {
    assertHoldsSize(
        300,
        () ->
            Arrays.stream(
                    AccuracyTests.modelConfidenceSet(
                        Stream.generate(() -> Series.normal(random, 400)).limit(3).toList(),
                        1,
                        random.nextLong()))
                .min()
                .orElseThrow());
    double[] best = Series.normal(random, 400);
    double[] worse = Arrays.stream(Series.normal(random, 400)).map(loss -> loss + 0.5).toArray();
    assertThat(AccuracyTests.modelConfidenceSet(List.of(best, worse, best.clone()), 1, 1))
        .containsExactly(1, 0, 1);
  }
}
