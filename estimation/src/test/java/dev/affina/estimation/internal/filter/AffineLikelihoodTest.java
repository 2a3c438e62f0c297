package dev.affina.estimation.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.engine.Likelihood;
import dev.affina.error.NumericalException;
import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import java.time.LocalDate;
import java.util.ArrayList;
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
    assertGradientIsSlope(
        new AffineLikelihood(RETURNS, model -> new PlainPasses(kappa)),
        point(states, shocks),
        size(states, shocks));
  }

  private static void assertGradientIsSlope(
      Likelihood likelihood, Likelihood.Point point, int size) {
    double[] gradient = new double[size];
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

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void unrolledTwoShockPassesEqualThePlainOnes(double kappa) {
    assertEqualsPlain(new TwoShockPasses(kappa), 2, kappa);
  }

  @Test
  void oneStatePassesEqualThePlainOnes() {
    assertEqualsPlain(new OneStatePasses(), 1, 1);
  }

  /** On a kernel in which each state is the variance of one shock. */
  private static void assertEqualsPlain(Passes unrolled, int states, double kappa) {
    Coefficients model = Coefficients.of((AffineGarch) point(states, states).kernel());
    System.arraycopy(Matrices.identity(states), 0, model.c, 0, states);
    Arrays.fill(model.start, 6e-5);
    List<double[]> results = new ArrayList<>();
    for (Passes passes : List.of(unrolled, new PlainPasses(kappa))) {
      Trajectory path = new Trajectory(RETURNS, states, false);
      double squares = passes.forward(model, path);
      Coefficients by = passes.backward(model, path);
      results.add(
          Stream.of(new double[] {squares}, by.flatten(), by.start)
              .flatMapToDouble(Arrays::stream)
              .toArray());
    }
    for (int i = 0; i < results.get(0).length; i++) {
      assertThat(results.get(0)[i]).isCloseTo(results.get(1)[i], withinPercentage(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void backwardPassGivesTheSlopeWhenTheRateIsAState(boolean withReturns) {
    List<LocalDate> dates = LocalDate.EPOCH.datesUntil(LocalDate.EPOCH.plusDays(501)).toList();
    Returns returns =
        Returns.of(dates.subList(1, 501), RETURNS.values())
            .withRates(Rates.of(dates, new Random(3).doubles(501, 0.03, 0.031).toArray()));
    Likelihood.Point point =
        point(
            14,
            x -> {
              Equations model = new Equations();
              Term r = model.rate("r");
              Term v = model.state("v");
              Term h = model.state("h");
              Shock epsilon = model.stateShock(Term.constant(0).plus(x[0], v).plus(1e-9 * x[1], h));
              Shock z = model.returnShock(Term.constant(0).plus(x[2], h));
              model.next(
                  r,
                  r.plus(1e-7 * x[3])
                      .minus(1e-3 * x[4], r)
                      .plus(1e4 * x[5], v)
                      .plus(x[6], epsilon.innovation()));
              model.next(
                  v,
                  Term.constant(1e-12 * x[7])
                      .plus(0.7 * x[8], v)
                      .plus(1e-13, epsilon.news(1e5 * x[9]))
                      .plus(1e-13, z.news(0)));
              model.next(
                  h,
                  Term.constant(2e-5)
                      .plus(0.8 * x[10], h)
                      .plus(4e-6, z.news(100 * x[11]))
                      .plus(1e-6 * x[12], epsilon.news(1e5)));
              return model.kernel(x[13]);
            });
    assertGradientIsSlope(
        new AffineLikelihood(returns, model -> new RatePasses(withReturns)), point, 14);
  }

  @Test
  void aNegativeVarianceIsInfeasibleAndIsNeverClamped() {
    Equations model = new Equations();
    Term h = model.state("h");
    model.next(h, Term.constant(1e-4).plus(1e-2, model.returnShock(h).innovation()));
    Kernel kernel = model.kernel(0);
    Returns returns = Returns.of(0.001, -0.02, 0.001);
    assertThat(new PlugInFilter().likelihood(returns).value(kernel))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> new PlugInFilter().run(kernel, returns, FitOptions.defaults()))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("return number 3");
  }

  private static int size(int states, int shocks) {
    return states * (1 + states + 3 * shocks) + 1;
  }

  /** A kernel in which every coefficient is a parameter of its own. */
  private static Likelihood.Point point(int states, int shocks) {
    return point(size(states, shocks), x -> kernel(x, states, shocks));
  }

  private static Likelihood.Point point(int size, Function<double[], Kernel> kernelAt) {
    double[] x = new Random(2).doubles(size, 0.5, 1).toArray();
    Differences differences = new Differences(new double[x.length], Matrices.scaled(9, x));
    Kernel here = kernelAt.apply(x);
    return new Likelihood.Point() {
      @Override
      public Kernel kernel() {
        return here;
      }

      @Override
      public double[] derivative(int parameter, Function<Kernel, double[]> quantity) {
        return differences.derivative(y -> quantity.apply(kernelAt.apply(y)), x, parameter);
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
    return model.kernel(values.nextDouble());
  }
}
