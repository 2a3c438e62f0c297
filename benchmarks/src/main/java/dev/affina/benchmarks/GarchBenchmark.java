package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.formats.MarketData;
import dev.affina.internal.Matrices;
import java.time.LocalDate;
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

/** Default fits, with all three kinds of standard error, to twenty years of the S&amp;P 500. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx256m", "--add-modules=jdk.incubator.vector"})
public class GarchBenchmark {

  private static final FitOptions ONE_THREAD = FitOptions.defaults().withThreads(1);

  private final Affina affina = Affina.create();
  private final Returns returns = percentReturns();

  /** In percent, as the peers need them to be. */
  static Returns percentReturns() {
    Returns decimal =
        MarketData.prices(Benchmarks.data("sp500_daily.csv"))
            .logReturns()
            .between(LocalDate.of(1999, 1, 5), LocalDate.of(2018, 12, 31));
    return Returns.of(Matrices.scaled(100, decimal.values()));
  }

  /** With no mean, as {@code tseries} has none. */
  @Benchmark
  public Fit garch() {
    return affina.model("garch").withSetting("mean", "zero").fit(returns, ONE_THREAD);
  }

  @Benchmark
  public Fit gjr() {
    return affina.model("gjr").withSetting("distribution", "t").fit(returns, ONE_THREAD);
  }

  @Benchmark
  public Fit aparch() {
    return affina.model("aparch").withSetting("distribution", "t").fit(returns, ONE_THREAD);
  }
}
