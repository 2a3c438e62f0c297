package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.Fit;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.option.Valuation;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /**
   * Takes any of "panel", "garch", "heston", "kalman" and "threads"; without arguments, runs them
   * all.
   */
  public static void main(String[] arguments) throws RunnerException, InterruptedException {
    try {
      for (String workload :
          arguments.length == 0
              ? List.of("panel", "garch", "heston", "kalman", "threads")
              : List.of(arguments)) {
        switch (workload) {
          case "panel" -> panel();
          case "garch" -> garch();
          case "heston" -> System.out.println(HestonReport.run());
          case "kalman" -> System.out.println(KalmanBenchmark.report());
          case "threads" -> threads();
          default ->
              throw new InvalidInputException(
                  "There is no workload '"
                      + workload
                      + "'; choose panel, garch, heston, kalman or threads.");
        }
      }
    } catch (AffinaException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  static Path data(String file) {
    String folder = System.getenv("AFFINA_MARKET_DATA");
    if (folder == null) {
      throw new InvalidInputException(
          "Set AFFINA_MARKET_DATA to the folder of the market data; docs/testing.md lists its"
              + " files.");
    }
    return Path.of(folder, file);
  }

  private static void garch() throws RunnerException, InterruptedException {
    GarchBenchmark workload = new GarchBenchmark();
    Map<String, PeerScript.Timing> peers = RPeers.run(GarchBenchmark.percentReturns());
    Map<String, Double> times = time(GarchBenchmark.class);
    TextTable table = new TextTable("lrrlrrr");
    table.add("fit", "ms", "beta", "peer", "ms", "beta", "times peer");
    for (Fit fit : List.of(workload.garch(), workload.gjr(), workload.aparch())) {
      String id = fit.model().family().id();
      double ours = requireNonNull(times.get(id));
      List<String> cells =
          new ArrayList<>(
              List.of(
                  id,
                  Text.fixed(ours, 2),
                  Text.fixed(fit.parameters().get("beta1"), 4),
                  id.equals("garch") ? "tseries" : "fGarch"));
      PeerScript.Timing peer = peers.get(id);
      cells.addAll(
          peer == null
              ? List.of("not measured")
              : List.of(
                  Text.fixed(peer.milliseconds(), 1),
                  Text.fixed(peer.check(), 4),
                  Text.fixed(peer.milliseconds() / ours, 2)));
      table.add(cells);
    }
    System.out.println(table + (peers.isEmpty() ? "To measure the peers: " + RPeers.INSTALL : ""));
  }

  private static void threads() throws RunnerException {
    data("");
    Map<String, Double> times = time(ThreadsBenchmark.class);
    TextTable table = new TextTable("lrrr");
    table.add("", "ms on 1 thread", "ms on 2", "speed-up");
    for (String task : List.of("simulate", "fit")) {
      double one = requireNonNull(times.get(task + "OnOne"));
      double two = requireNonNull(times.get(task + "OnTwo"));
      table.add(task, Text.fixed(one, 1), Text.fixed(two, 1), Text.fixed(one / two, 2));
    }
    System.out.println(
        table
            + Text.format(
                "The simulation is %,d paths of %d steps.",
                ThreadsBenchmark.PATHS, ThreadsBenchmark.STEPS));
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
  static Map<String, Double> time(Class<?> benchmarks) throws RunnerException {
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
