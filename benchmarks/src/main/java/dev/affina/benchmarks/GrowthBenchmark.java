package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Four workloads at one size and at ten times that size, on one thread. */
@Warmup(iterations = 2, time = 1)
public class GrowthBenchmark extends Timed {

  static final List<String> HEADER =
      List.of("Workload", "Time", "At ten times the size", "Ratio", "Target");

  private static final int MOST = 12;

  /** A workload's input, which is made only in the JVM that needs it. */
  @State(Scope.Benchmark)
  public abstract static class Task {
    @Param({"1", "10"})
    public int size;

    private Supplier<?> task = () -> 0;

    abstract Supplier<?> prepare();

    @Setup
    public void setUp() {
      task = prepare();
    }

    Object run() {
      return task.get();
    }
  }

  /** A fit to the S&amp;P 500's returns, laid end to end. */
  public static class OfReturns extends Task {
    @Override
    Supplier<?> prepare() {
      Returns returns =
          Returns.of(
              Matrices.concatenate(
                  Collections.nCopies(size, GarchBenchmark.percentReturns().values())));
      ModelFamily gjr = Affina.create().model("gjr").withSetting("distribution", "t");
      return () -> gjr.fit(returns, ONE_THREAD);
    }
  }

  /** The panel, with each quote repeated. */
  public static class OfQuotes extends Task {
    @Override
    Supplier<?> prepare() {
      PanelWorkload panel = PanelWorkload.load();
      return new PanelWorkload(
              panel.model(),
              panel.states(),
              panel.quotes().stream()
                  .flatMap(quote -> Collections.nCopies(size, quote).stream())
                  .toList())
          ::price;
    }
  }

  /** The Kalman filter. */
  public static class OfDates extends Task {
    @Override
    Supplier<?> prepare() {
      return new KalmanWorkload(size * KalmanWorkload.DATES)::logLikelihood;
    }
  }

  /** Heston's paths. */
  public static class OfPaths extends Task {
    @Override
    Supplier<?> prepare() {
      HestonBenchmark heston = new HestonBenchmark();
      return () -> heston.simulate(size * HestonBenchmark.PATHS);
    }
  }

  @Benchmark
  @Warmup(iterations = 9, time = 1)
  public Object returns(OfReturns task) {
    return task.run();
  }

  @Benchmark
  public Object quotes(OfQuotes task) {
    return task.run();
  }

  @Benchmark
  public Object dates(OfDates task) {
    return task.run();
  }

  @Benchmark
  public Object paths(OfPaths task) {
    return task.run();
  }

  static List<List<String>> rows() {
    Times times = Times.of(GrowthBenchmark.class);
    return List.of(
        row("GJR fit, by returns", "returns", times),
        row("Panel, by quotes", "quotes", times),
        row("Kalman filter, by dates", "dates", times),
        row("Heston paths, by paths", "paths", times));
  }

  private static List<String> row(String name, String method, Times times) {
    double ratio = times.of(method + 10) / times.of(method + 1);
    return List.of(
        name,
        Times.format(times.of(method + 1)),
        Times.format(times.of(method + 10)),
        Text.number(ratio, 3),
        Contest.verdict("at most " + MOST, ratio <= MOST));
  }
}
