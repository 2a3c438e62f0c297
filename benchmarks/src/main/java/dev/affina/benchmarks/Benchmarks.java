package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.error.AffinaException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.option.Valuation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the contestants agree, times them, and prints the ratios. */
public final class Benchmarks {

  private Benchmarks() {}

  public static void main(String[] arguments) throws RunnerException {
    try {
      panel();
    } catch (AffinaException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private static void panel() throws RunnerException {
    PanelWorkload panel = PanelWorkload.load();
    List<Valuation> ours = panel.price();
    double difference =
        Arrays.stream(panel.sample())
            .mapToDouble(
                i ->
                    Math.abs(ours.get(i).price() - panel.baselinePrice(i))
                        / panel.quotes().get(i).market().spot())
            .max()
            .orElseThrow();
    double bound =
        ours.stream()
            .mapToDouble(v -> v.errorBound() / v.quote().market().spot())
            .max()
            .orElseThrow();
    if (!(Math.max(difference, bound) <= PanelWorkload.TOLERANCE)) {
      throw new NumericalException(
          "The prices differ from the baseline's by "
              + difference
              + " of spot, with a bound of "
              + bound
              + ".");
    }
    Map<String, Double> times = time(PanelBenchmark.class);
    double baseline = requireNonNull(times.get("baseline")) * ours.size() / panel.sample().length;
    double scalar = requireNonNull(times.get("scalar"));
    double vector = requireNonNull(times.get("vector"));

    TextTable table = new TextTable("lrrr");
    table.add(Text.count(ours.size(), "quote") + ", cpc", "ms", "times baseline", "times scalar");
    table.add(
        "baseline (from " + panel.sample().length + " of them)",
        Text.format("%,.0f", baseline),
        "1");
    table.add(
        "scalar path", Text.format("%.2f", scalar), Text.format("%,.0f", baseline / scalar), "1");
    table.add(
        "vector path",
        Text.format("%.2f", vector),
        Text.format("%,.0f", baseline / vector),
        Text.format("%.2f", scalar / vector));
    System.out.println(
        table
            + Text.format(
                "Of spot: largest difference from the baseline %.1e, largest error bound %.1e.",
                difference, bound));
  }

  /** The mean time of each of a class's benchmarks, by method name. */
  private static Map<String, Double> time(Class<?> benchmarks) throws RunnerException {
    System.err.println("Timing " + benchmarks.getSimpleName() + "...");
    Map<String, Double> times = new HashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      times.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    return times;
  }
}
