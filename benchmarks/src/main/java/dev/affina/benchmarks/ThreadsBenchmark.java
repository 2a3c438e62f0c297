package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.BacktestOptions;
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
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** A Monte Carlo price, a multi-start fit and a backtest, on one thread and on two. */
public class ThreadsBenchmark extends Timed {

  @Param({"1", "2"})
  public int threads;

  private final Affina affina = Affina.create();
  private final Returns returns = GarchBenchmark.percentReturns().fromPercent();
  private final Model garch = affina.model("garch").fit(returns).model();

  /** The JIT needs a core of its own for a while, which two threads do not leave it. */
  @Benchmark
  @Warmup(iterations = 10, time = 1)
  public double simulate() {
    PricingOptions options =
        PricingOptions.defaults()
            .withSimulation(SimulationOptions.defaults().withPaths(200_000).withThreads(threads));
    return garch
        .price(
            List.of(Quote.of(European.call(100, Maturity.ofSteps(100)), Market.of(100, 0.02))),
            options)
        .get(0)
        .price();
  }

  @Benchmark
  @Warmup(iterations = 14, time = 1)
  public double fit() {
    return affina
        .model("cpc")
        .fit(returns, FitOptions.defaults().withThreads(threads))
        .logLikelihood();
  }

  @Benchmark
  @Warmup(iterations = 9, time = 1)
  public double backtest() {
    BacktestOptions options =
        BacktestOptions.defaults()
            .withWindow(returns.size() - 252)
            .withFit(FitOptions.defaults().withThreads(threads));
    return affina.model("heston-nandi").backtest(returns, options).logLikelihood().orElseThrow();
  }

  /** The error is the difference between the two answers, and there may be none. */
  static List<Contest> contests() {
    Times times = Times.of(ThreadsBenchmark.class);
    return List.of(
        contest("GARCH paths, 200,000 of 100 steps", "simulate", ThreadsBenchmark::simulate, times),
        contest("Multi-start fit of `cpc`", "fit", ThreadsBenchmark::fit, times),
        contest(
            "Backtest of `heston-nandi`, 252 refits",
            "backtest",
            ThreadsBenchmark::backtest,
            times));
  }

  private static Contest contest(
      String name, String method, ToDoubleFunction<ThreadsBenchmark> task, Times times) {
    ThreadsBenchmark workload = new ThreadsBenchmark();
    workload.threads = 1;
    double alone = task.applyAsDouble(workload);
    workload.threads = 2;
    return new Contest(name + ", two threads", "one thread", 1.7)
        .ours(times.of(method + 2), Math.abs(task.applyAsDouble(workload) - alone), 0)
        .theirs(times.of(method + 1), 0);
  }
}
