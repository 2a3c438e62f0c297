package dev.affina.pricing.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.engine.ComplexArray;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LanesTest {

  private static final int COUNT = 32;

  @Test
  void thePathFollowsTheJvmFlag() {
    assertThat(Lanes.BEST.name()).isEqualTo(System.getProperty("expected.path", Lanes.BEST.name()));
  }

  @Test
  @Tag("vector-only")
  void vectorPathEqualsItsScalarTwin() {
    assertThat(exercise(Lanes.BEST)).containsExactly(exercise(new ScalarLanes()), within(1e-11));
  }

  @Test
  void oneLogarithmOfAProductIsTheSumOfLogarithmsThroughManyTurns() {
    Random random = new Random(1);
    WoundProduct product = WoundProduct.ones(COUNT);
    ComplexArray expected = ComplexArray.zeros(COUNT);
    for (int factor = 0; factor < 40; factor++) {
      ComplexArray alpha = ComplexArray.zeros(COUNT);
      for (int i = 0; i < COUNT; i++) {
        alpha.im()[i] = (i - COUNT / 2.0) * random.nextDouble() / 4;
        expected.re()[i] -= 0.5 * Math.log(Math.hypot(1, 2 * alpha.im()[i]));
        expected.im()[i] -= 0.5 * Math.atan(-2 * alpha.im()[i]);
      }
      Lanes.BEST.integrateShock(alpha, ComplexArray.zeros(COUNT), product, COUNT);
    }
    ComplexArray actual = ComplexArray.zeros(COUNT);
    Lanes.BEST.subtractHalfLog(product, actual, COUNT);
    assertThat(actual.re()).containsExactly(expected.re(), within(1e-12));
    assertThat(actual.im()).containsExactly(expected.im(), within(1e-12));
  }

  @Test
  void twoNegativeFactorsDoNotHideThatTheExpectationIsInfinite() {
    WoundProduct product = WoundProduct.ones(COUNT);
    ComplexArray alpha = ComplexArray.zeros(COUNT);
    alpha.re()[3] = 0.7;
    ComplexArray sum = ComplexArray.zeros(COUNT);
    Lanes.BEST.integrateShock(alpha, ComplexArray.zeros(COUNT), product, COUNT);
    Lanes.BEST.integrateShock(alpha, ComplexArray.zeros(COUNT), product, COUNT);
    Lanes.BEST.subtractHalfLog(product, sum, COUNT);
    assertThat(sum.re()[3]).isNaN();
    assertThat(sum.re()[2]).isCloseTo(0, within(0.0));
  }

  private static double[] exercise(Lanes lanes) {
    Random random = new Random(2);
    ComplexArray[] arrays = new ComplexArray[4];
    Arrays.setAll(
        arrays,
        k ->
            new ComplexArray(
                random.doubles(COUNT, -0.4, 0.4).toArray(),
                random.doubles(COUNT, -2, 2).toArray()));
    WoundProduct product = WoundProduct.ones(COUNT);
    double[][] sums = new double[4][COUNT];
    lanes.integrateShock(arrays[0], arrays[1], product, COUNT);
    lanes.subtractHalfLog(product, arrays[2], COUNT);
    lanes.combine(new double[] {0.3, -0.2, 0.1}, arrays, arrays[0], COUNT);
    lanes.multiply(arrays[0], arrays[2], arrays[2], COUNT);
    lanes.stretch(0.5, arrays[1], 2, arrays[1], COUNT);
    lanes.divide(arrays[2], arrays[1], arrays[2], COUNT);
    lanes.squareRoot(arrays[2], COUNT);
    lanes.exponentiate(arrays[0], sums[3], COUNT);
    lanes.logarithm(arrays[1], COUNT);
    lanes.rotations(random.doubles(COUNT, 0.5, 2).toArray(), 7.5, arrays[3], COUNT);
    lanes.sumSeries(arrays, 27, arrays[3], sums, COUNT);
    return Arrays.stream(sums).flatMapToDouble(Arrays::stream).toArray();
  }
}
