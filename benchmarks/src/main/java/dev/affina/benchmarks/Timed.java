package dev.affina.benchmarks;

import dev.affina.fit.FitOptions;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How every benchmark is timed, unless it says otherwise: warm, in a JVM of its own. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 700, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {Timed.HEAP, Timed.COLLECTOR, Timed.VECTORS})
public abstract class Timed {

  static final String HEAP = "-Xmx256m";
  static final String COLLECTOR = "-XX:+UseSerialGC";
  static final String VECTORS = "--add-modules=jdk.incubator.vector";
  static final FitOptions ONE_THREAD = FitOptions.defaults().withThreads(1);
}
