package dev.affina.estimation.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.engine.Likelihood;
import dev.affina.error.NumericalException;
import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AffineLikelihoodTest {

  private static final Returns RETURNS =
      Returns.of(new Random(1).doubles(500, -0.02, 0.02).toArray()).withRates(Rates.constant(0.03));

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void unrolledPassesEqualThePlainOnes(int states) {
    Likelihood.Point point = point(states, 1);
    double[] fast = new double[size(states, 1)];
    double[] plain = new double[fast.length];
    double value =
        new AffineLikelihood(RETURNS, model -> new OneShockPasses()).gradient(point, fast);
    assertThat(value)
        .isCloseTo(
            new AffineLikelihood(RETURNS, model -> new PlainPasses(1)).gradient(point, plain),
            within(1e-10));
    assertThat(fast).containsExactly(plain, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "4, 1, 0", "2, 2, 0", "2, 2, 1", "3, 2, 1", "4, 3, 1"})
  void backwardPassGivesTheSlopeOfTheValue(int states, int shocks, double kappa) {
    Likelihood.Point point = point(states, shocks);
    Likelihood likelihood = new AffineLikelihood(RETURNS, model -> new PlainPasses(kappa));
    double[] gradient = new double[size(states, shocks)];
    double value = likelihood.gradient(point, gradient);
    assertThat(value)
        .isCloseTo(Arrays.stream(likelihood.contributions(point.kernel())).sum(), within(1e-9));
    for (int i = 0; i < gradient.length; i++) {
      assertThat(gradient[i])
          .isCloseTo(
              point.derivative(i, kernel -> new double[] {likelihood.value(kernel)})[0],
              within(1e-6));
    }
  }

  @Test
  void aNegativeVarianceIsInfeasibleAndIsNeverClamped() {
    Equations model = new Equations();
    Term h = model.state("h");
    model.next(h, Term.constant(1e-4).plus(1e-2, model.returnShock(h).innovation()));
    Kernel kernel = model.withPremium(0);
    Returns returns = Returns.of(0.001, -0.02, 0.001);
    assertThat(new PlugInFilter().likelihood(returns, 0).value(kernel))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> new PlugInFilter().run(kernel, returns, 0))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("return number 3");
  }

  private static int size(int states, int shocks) {
    return states * (1 + states + 3 * shocks) + 1;
  }

  /** A kernel in which every coefficient is a parameter of its own. */
  private static Likelihood.Point point(int states, int shocks) {
    double[] x = new Random(2).doubles(size(states, shocks), 0.5, 1).toArray();
    Differences differences = new Differences(new double[x.length], Matrices.scaled(9, x));
    Kernel here = kernel(x, states, shocks);
    return new Likelihood.Point() {
      @Override
      public Kernel kernel() {
        return here;
      }

      @Override
      public double[] derivative(int parameter, Function<Kernel, double[]> quantity) {
        return differences.derivative(
            y -> quantity.apply(AffineLikelihoodTest.kernel(y, states, shocks)), x, parameter);
      }
    };
  }

  private static Kernel kernel(double[] x, int states, int shocks) {
    var values = Arrays.stream(x).iterator();
    Equations model = new Equations();
    List<Term> s = IntStream.range(0, states).mapToObj(i -> model.state("s" + i)).toList();
    Supplier<Term> mix =
        () ->
            s.stream()
                .reduce(
                    Term.constant(0),
                    (sum, state) -> sum.plus(values.nextDouble() / states, state));
    List<Shock> z = Stream.generate(() -> model.returnShock(mix.get())).limit(shocks).toList();
    for (Term state : s) {
      Term next = Term.constant(2e-5 * values.nextDouble()).plus(0.9, mix.get());
      for (Shock shock : z) {
        next =
            next.plus(3e-6 * values.nextDouble(), shock.news(0))
                .plus(-4e-4 * values.nextDouble(), shock.innovation());
      }
      model.next(state, next);
    }
    return model.withPremium(values.nextDouble());
  }
}
