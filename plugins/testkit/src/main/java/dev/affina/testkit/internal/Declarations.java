package dev.affina.testkit.internal;

import static dev.affina.testkit.internal.Check.require;

import dev.affina.ModelFamily;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Checks what a provider says of itself. */
final class Declarations {
  private static final int STARTS = 40;
  private static final int DRAWS = 200_000;

  private Declarations() {}

  static void parameterSpace(Subject subject) {
    ModelProvider provider = subject.provider;
    ParameterSpace space = provider.parameters();
    require(
        !provider.description().isBlank(),
        "Its description is blank; say what the model is and cite its source.");
    Parameters values = subject.truth.parameters();
    for (Parameter parameter : space.parameters()) {
      double typical = parameter.typical(subject.scale);
      require(
          typical >= parameter.lower() && typical <= parameter.upper(),
          "The typical value of %s is %s, but it must be %s.",
          parameter.name(),
          typical,
          parameter.range());
      DoubleStream.of(parameter.lower(), parameter.upper())
          .filter(Double::isFinite)
          .forEach(bound -> atBound(subject, parameter.name(), bound));
    }
    Random random = new Random(1);
    int feasible = 0;
    for (int i = 0; i < STARTS; i++) {
      Parameters start = provider.start(subject.scale, random::nextDouble);
      requireComplete("start()", start, space);
      feasible += isFeasible(provider, subject.clamped(start)) ? 1 : 0;
    }
    require(
        feasible >= STARTS / 4,
        "Only %s of %s starts meet the constraints and are stationary; narrow the ranges in"
            + " start().",
        feasible,
        STARTS);
    for (Nesting nesting : provider.nests()) {
      ModelFamily smaller = subject.affina.model(nesting.model()).withSettings(nesting.settings());
      requireComplete(
          "The embedding of " + nesting.model(),
          nesting.embedding().embed(smaller.parameters().typical(subject.scale), values),
          space);
    }
    double[] before = subject.outputs(provider.kernel(values));
    double[] after = subject.outputs(provider.kernel(provider.canonical(values)));
    require(
        Matrices.norm(Matrices.plus(after, -1, before)) <= 1e-8 * Matrices.norm(before),
        "canonical() gives other dynamics; it may only rename the same ones.");
  }

  /** A recursion's persistence and long-run state rest on moments that its author worked out. */
  static void moments(Subject subject) {
    Recursion kernel = (Recursion) subject.kernel;
    Innovation law = kernel.law();
    double[] draws = DoubleStream.generate(law.sampler(new Random(1))).limit(DRAWS).toArray();
    for (int power = 0; power <= 2; power++) {
      int order = power;
      double moment = expectation(law, z -> Math.pow(z, order));
      require(
          Math.abs(moment - (power == 1 ? 0 : 1)) < 1e-3,
          "Moment %s of the innovation's density is %s; the law needs mass 1, mean 0 and variance"
              + " 1.",
          power,
          moment);
    }
    for (double z : new double[] {-1.5, -0.4, 0.3, 1.2}) {
      double share = Arrays.stream(draws).filter(draw -> draw < z).count() / (double) DRAWS;
      double mass = expectation(law, x -> x < z ? 1 : 0);
      require(
          Math.abs(share - mass) < 0.006,
          "The sampler puts %s of its draws below %s, but the density has %s there.",
          share,
          z,
          mass);
    }
    for (double variance : new double[] {0.5e-4, 3e-4}) {
      for (News news : kernel.variance().news()) {
        double mean = expectation(law, z -> news.value(Math.sqrt(variance) * z, variance));
        double size =
            expectation(law, z -> Math.abs(news.value(Math.sqrt(variance) * z, variance)));
        double declared = news.mean(kernel.variance().transform(variance));
        require(
            Math.abs(mean - declared) <= 1e-3 * size,
            "At a variance of %s, news number %s has mean %s, but declares %s; correct withMean.",
            variance,
            kernel.variance().news().indexOf(news) + 1,
            mean,
            declared);
      }
    }
  }

  /** The trapezoid rule in {@code asinh z}, which reaches far into a fat tail. */
  private static double expectation(Innovation law, DoubleUnaryOperator function) {
    double step = 1e-3;
    double sum = 0;
    for (int node = -8000; node <= 8000; node++) {
      double z = Math.sinh(node * step);
      sum +=
          step * Math.cosh(node * step) * Math.exp(law.logDensity(z)) * function.applyAsDouble(z);
    }
    return sum;
  }

  /** Bounds are inclusive, and searches often end on them. */
  private static void atBound(Subject subject, String name, double bound) {
    Parameters values = subject.truth.parameters().with(name, bound);
    if (subject.provider.parameters().constraints().stream()
        .allMatch(constraint -> constraint.slack().applyAsDouble(values) > 0)) {
      Kernel kernel = subject.provider.kernel(values);
      require(
          Double.isFinite(
              kernel.variance(subject.truth.state().toArray()) + kernel.spectralRadius()),
          "The kernel holds NaN when %s is at its bound of %s; move the bound, or take the limit.",
          name,
          bound);
    }
  }

  private static void requireComplete(String source, Parameters values, ParameterSpace space) {
    for (String name : space.names()) {
      require(
          values.names().contains(name) && Double.isFinite(values.get(name)),
          "%s gives no finite value for %s.",
          source,
          name);
    }
  }

  private static boolean isFeasible(ModelProvider provider, Parameters values) {
    Kernel kernel = provider.kernel(values);
    return (kernel.isStationary() || !kernel.startsFromLongRun())
        && provider.parameters().constraints().stream()
            .allMatch(constraint -> constraint.slack().applyAsDouble(values) > 0);
  }
}
