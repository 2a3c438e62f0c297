package dev.affina.estimation.internal.recursion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.data.Returns;
import dev.affina.engine.Likelihood;
import dev.affina.estimation.internal.optimise.Differences;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Startup;
import dev.affina.recursion.Variance;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the array-at-a-time passes to a plain loop, and their derivatives to its differences. */
class RecursionLikelihoodTest {

  private static final double[] Y = returns();
  private static final double[] AT = {0.05, 0.1, 0.06, 0.4, 0.8, 1.3, 0.05, 0.1, 1.1};
  private static final Differences DIFFERENCES =
      new Differences(new double[AT.length], new double[] {9, 9, 9, 9, 9, 9, 9, 9, 9});

  private enum Shape {
    SQUARES,
    POWER,
    TWO_LAGS,
    FUNCTION,
    PREMIUM,
    LOGARITHM
  }

  static Stream<Arguments> matchesThePlainLoop() {
    return Stream.of(Shape.values())
        .flatMap(shape -> Stream.of(Startup.values()).map(startup -> Arguments.of(shape, startup)));
  }

  @ParameterizedTest
  @MethodSource
  void matchesThePlainLoop(Shape shape, Startup startup) {
    Function<double[], Recursion> model = p -> kernel(shape, startup, p);
    Likelihood.Point point = point(model);
    double[][] scores = new double[AT.length][];
    Arrays.setAll(scores, i -> DIFFERENCES.derivative(p -> plain(model.apply(p)), AT, i));
    Likelihood likelihood = new RecursionFilter().likelihood(Returns.of(Y));

    assertThat(likelihood.contributions(point.kernel()))
        .containsExactly(plain(model.apply(AT)), within(1e-12));
    double[] gradient = new double[AT.length];
    assertThat(likelihood.gradient(point, gradient))
        .isCloseTo(Matrices.sum(plain(model.apply(AT))), within(1e-10));
    double[][] outerProduct = likelihood.outerProductOfScores(point, AT.length).orElseThrow();
    for (int i = 0; i < AT.length; i++) {
      double size = Matrices.norm(scores[i]);
      assertThat(gradient[i]).isCloseTo(Matrices.sum(scores[i]), within(1e-6 * size));
      for (int j = 0; j < AT.length; j++) {
        assertThat(outerProduct[i][j])
            .isCloseTo(
                Matrices.dot(scores[i], scores[j]), within(1e-6 * size * Matrices.norm(scores[j])));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"SQUARES, false", "FUNCTION, false", "POWER, true", "LOGARITHM, true"})
  void findsTheKinksOfAnAbsoluteValue(Shape shape, boolean kinked) {
    assertThat(
            new RecursionFilter()
                .likelihood(Returns.of(Y))
                .hasKinks(kernel(shape, Startup.SAMPLE, AT)))
        .isEqualTo(kinked);
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARES", "POWER", "PREMIUM"})
  void aNegativeVarianceHasNoLikelihood(Shape shape) {
    double[] negative = AT.clone();
    negative[1] = -0.2;
    Recursion kernel = kernel(shape, Startup.SAMPLE, negative);
    RecursionFilter filter = new RecursionFilter();
    assertThat(filter.likelihood(Returns.of(Y)).value(kernel)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> filter.run(kernel, Returns.of(Y), FitOptions.defaults()))
        .hasMessageContaining("not positive for return number");
  }

  private static Recursion kernel(Shape shape, Startup startup, double[] p) {
    double power = shape == Shape.SQUARES ? 2 : p[5];
    News.Power size = new News.Power(power, 1 - p[3], 1 + p[3] * p[3]);
    double[] memory = shape == Shape.TWO_LAGS ? new double[] {p[4], p[6]} : new double[] {p[4]};
    double[] weights =
        shape == Shape.TWO_LAGS ? new double[] {p[2], p[6], 0.01} : new double[] {p[2]};
    Variance variance =
        switch (shape) {
          case FUNCTION ->
              Variance.of(
                  p[1], memory, List.of(News.ofResidual(e -> Math.pow(e - p[3], 2), weights)));
          case LOGARITHM ->
              Variance.ofLogarithm(
                  p[1],
                  memory,
                  List.of(News.of((e, h) -> (Math.abs(e) - p[3] * e) / Math.sqrt(h), weights)));
          default ->
              Variance.ofPower(
                  power, p[1], memory, List.of(News.ofPower(size, weights).withMean(0.1, p[3])));
        };
    Mean mean = Mean.constant(p[0]).withLags(p[7]);
    return new Recursion(
        shape == Shape.PREMIUM ? mean.withPremium(h -> p[6] * Math.sqrt(h)) : mean,
        variance,
        new Logistic(p[8]),
        startup);
  }

  /** Each return's log-density, one step at a time. */
  private static double[] plain(Recursion kernel) {
    Variance variance = kernel.variance();
    News news = variance.news().get(0);
    double average = Matrices.sum(Y) / Y.length;
    double spread = Matrices.dot(Y, Y) / Y.length - average * average;
    double[] surprises = new double[Y.length];
    Arrays.setAll(
        surprises,
        t ->
            Y[t]
                - kernel.mean().intercept()
                - kernel.mean().autoregressive()[0] * (t == 0 ? average : Y[t - 1]));
    double premium = kernel.mean().premium(spread);
    double startVariance = startMean(kernel, t -> Math.pow(surprises[t] - premium, 2));
    double startX =
        kernel.startsFromLongRun() ? variance.longRunMean() : variance.transform(startVariance);
    double startNews =
        kernel.startsFromLongRun()
            ? news.mean(startX)
            : startMean(kernel, t -> news.value(surprises[t] - premium, startVariance));
    double[] x = new double[Y.length];
    double[] past = new double[Y.length];
    double[] densities = new double[Y.length];
    for (int t = 0; t < Y.length; t++) {
      x[t] = variance.intercept();
      for (int i = 0; i < news.lags(); i++) {
        x[t] += news.weights()[i] * (t > i ? past[t - 1 - i] : startNews);
      }
      for (int i = 0; i < variance.memory().length; i++) {
        x[t] += variance.memory()[i] * (t > i ? x[t - 1 - i] : startX);
      }
      double h = variance.variance(x[t]);
      double residual = surprises[t] - kernel.mean().premium(h);
      past[t] = news.value(residual, h);
      densities[t] = kernel.law().logDensity(residual / Math.sqrt(h)) - Math.log(h) / 2;
    }
    return densities;
  }

  private static double startMean(Recursion kernel, IntToDoubleFunction values) {
    boolean backcast = kernel.startup() == Startup.BACKCAST;
    double[] weights =
        IntStream.range(0, backcast ? 75 : Y.length)
            .mapToDouble(t -> backcast ? Math.pow(0.94, t) : 1)
            .toArray();
    return Matrices.dot(weights, IntStream.range(0, Y.length).mapToDouble(values).toArray())
        / Matrices.sum(weights);
  }

  private static Likelihood.Point point(Function<double[], Recursion> model) {
    Kernel kernel = model.apply(AT);
    return new Likelihood.Point() {
      @Override
      public Kernel kernel() {
        return kernel;
      }

      @Override
      public double[] derivative(int parameter, Function<Kernel, double[]> quantity) {
        return DIFFERENCES.derivative(p -> quantity.apply(model.apply(p)), AT, parameter);
      }
    };
  }

  private static double[] returns() {
    Random random = new Random(3);
    return IntStream.range(0, 151)
        .mapToDouble(t -> random.nextGaussian() * (1 + 0.5 * Math.sin(t / 9.0)))
        .toArray();
  }

  private record Logistic(double sharpness) implements Innovation {

    @Override
    public double logDensity(double z) {
      return Math.log(sharpness / 2) - 2 * Math.log(Math.cosh(sharpness * z));
    }

    @Override
    public DoubleSupplier sampler(RandomGenerator random) {
      throw new UnsupportedOperationException();
    }
  }
}
