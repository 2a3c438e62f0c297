package dev.affina.garch.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.model.Parameters;
import dev.affina.recursion.Innovation;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InnovationsTest {

  static Stream<Innovation> laws() {
    return Stream.of(
        new Normal(),
        new StudentT().law(Parameters.of(Map.of("nu", 7.0))),
        new SkewedT().law(Parameters.of(Map.of("nu", 9.0, "skew", -0.4))),
        new SkewedT().law(Parameters.of(Map.of("nu", 6.0, "skew", 0.7))),
        new Ged().law(Parameters.of(Map.of("nu", 1.2))));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void hasMassOneMeanZeroVarianceOneAndTheHalfMomentsThatItStates(Innovation law) {
    assertThat(
            new double[] {integral(law, z -> 1), integral(law, z -> z), integral(law, z -> z * z)})
        .containsExactly(new double[] {1, 0, 1}, within(1e-6));
    assertThat(law.halfMoment(1.3, true))
        .isCloseTo(integral(law, z -> z > 0 ? Math.pow(z, 1.3) : 0), within(1e-6));
    assertThat(law.halfMoment(2, false))
        .isCloseTo(integral(law, z -> z < 0 ? z * z : 0), within(1e-6));
    assertThat(law.slope(-1.4))
        .isCloseTo((law.logDensity(-1.3999) - law.logDensity(-1.4001)) / 0.0002, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheDensity(Innovation law) {
    double[] draws =
        DoubleStream.generate(law.sampler(new SplittableRandom(1))).limit(200_000).toArray();
    for (double level : new double[] {-2, -0.5, 0.3, 1.5}) {
      double expected = integral(law, z -> z < level ? 1 : 0);
      assertThat(Arrays.stream(draws).filter(z -> z < level).count() / 2e5)
          .isCloseTo(expected, within(3.5 * Math.sqrt(expected * (1 - expected) / 2e5)));
    }
  }

  private static double integral(Innovation law, DoubleUnaryOperator function) {
    return IntStream.range(-300_000, 300_000)
        .mapToDouble(i -> (i + 0.5) / 1000)
        .map(z -> function.applyAsDouble(z) * Math.exp(law.logDensity(z)) / 1000)
        .sum();
  }
}
