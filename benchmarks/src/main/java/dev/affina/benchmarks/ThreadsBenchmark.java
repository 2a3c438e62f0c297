package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.simulation.SimulationOptions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A Monte Carlo price and a multi-start fit, on one thread and on two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx256m", "--add-modules=jdk.incubator.vector"})
public class ThreadsBenchmark {

  static final int PATHS = 200_000;
  static final int STEPS = 100;

  private final Affina affina = Affina.create();
  private final Returns returns = GarchBenchmark.percentReturns().fromPercent();
  private final Model garch = affina.model("garch").fit(returns).model();

  @Benchmark
  public double simulateOnOne() {
    return simulate(1);
  }

  @Benchmark
  public double simulateOnTwo() {
    return simulate(2);
  }

  @Benchmark
  public Fit fitOnOne() {
    return affina.model("cpc").fit(returns, FitOptions.defaults().withThreads(1));
  }

  @Benchmark
  public Fit fitOnTwo() {
    return affina.model("cpc").fit(returns, FitOptions.defaults().withThreads(2));
  }

  private double simulate(int threads) {
    PricingOptions options =
        PricingOptions.defaults()
            .withSimulation(SimulationOptions.defaults().withPaths(PATHS).withThreads(threads));
    return garch
        .price(
            List.of(Quote.of(European.call(100, Maturity.ofSteps(STEPS)), Market.of(100, 0.02))),
            options)
        .get(0)
        .price();
  }
}
