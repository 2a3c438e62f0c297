package dev.affina.benchmarks;

import dev.affina.option.Valuation;
import java.util.Arrays;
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

/** Prices the option panel on one thread. Each fork sets its own flags, and so its own path. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class PanelBenchmark {

  private final PanelWorkload panel = PanelWorkload.load();

  @Benchmark
  @Fork(
      value = 2,
      jvmArgs = {"-Xmx256m", "--add-modules=jdk.incubator.vector"})
  public double vector() {
    return total();
  }

  @Benchmark
  @Fork(value = 2, jvmArgs = "-Xmx256m")
  public double scalar() {
    return total();
  }

  /** Only a sample of the quotes. */
  @Benchmark
  @Fork(value = 1, jvmArgs = "-Xmx256m")
  public double baseline() {
    return Arrays.stream(panel.sample()).mapToDouble(panel::baselinePrice).sum();
  }

  private double total() {
    double total = 0;
    for (Valuation valuation : panel.price()) {
      total += valuation.price();
    }
    return total;
  }
}
