package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The mean time in milliseconds of each of a class's benchmarks. */
record Times(Map<String, Double> byName) {

  static Times of(Class<? extends Timed> benchmarks) {
    Map<String, Double> times = new HashMap<>();
    try {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(benchmarks.getName())
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .run()) {
        BenchmarkParams parameters = result.getParams();
        times.put(
            result.getPrimaryResult().getLabel()
                + parameters.getParamsKeys().stream()
                    .map(parameters::getParam)
                    .collect(Collectors.joining()),
            result.getPrimaryResult().getScore());
      }
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
    return new Times(times);
  }

  /** By the method's name, followed by the value of the class's parameter if it has one. */
  double of(String name) {
    return requireNonNull(byName.get(name));
  }

  /** A time to three digits, with its unit. */
  static String format(double milliseconds) {
    return milliseconds < 1000
        ? Text.number(milliseconds, 3) + " ms"
        : Text.number(milliseconds / 1000, 3) + " s";
  }
}
