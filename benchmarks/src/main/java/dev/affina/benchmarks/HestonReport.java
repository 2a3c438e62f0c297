package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.finmath.exception.CalculationException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** The Heston and implied-volatility tasks beside their peers, each with its error. */
final class HestonReport {

  private final Map<String, Double> times = new HashMap<>();
  private final TextTable table = new TextTable("lrrlrrr");

  private HestonReport() {}

  static String run() throws RunnerException, InterruptedException {
    HestonBenchmark heston = new HestonBenchmark();
    ImpliedVolBenchmark black = new ImpliedVolBenchmark();
    Map<String, PeerScript.Timing> quantLib = QuantLibPeer.run();
    HestonReport report = new HestonReport();
    report.times.putAll(Benchmarks.time(HestonBenchmark.class));
    report.times.putAll(Benchmarks.time(ImpliedVolBenchmark.class));
    report.table.add("", "ms", "error", "peer", "ms", "error", "times peer");
    report.add("surface", heston.surfaceError(), 1e-10, "QuantLib", quantLib.get("surface"));
    report.add(
        "calibration", heston.calibrationError(), 1e-6, "QuantLib", quantLib.get("calibration"));
    try {
      // A plain mean over these paths has a standard error of about 0.04.
      report.add(
          "simulation",
          heston.simulationError(heston.simulation()),
          0.15,
          "finmath-lib",
          report.timing("finmath", heston.simulationError(heston.finmath())));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
    report.add(
        "impliedVol", black.impliedVol(), 1e-13, "Strata", report.timing("strata", black.strata()));
    return report.table
        + (quantLib.isEmpty() ? "To measure QuantLib: " + QuantLibPeer.INSTALL : "");
  }

  private PeerScript.Timing timing(String task, double error) {
    return new PeerScript.Timing(requireNonNull(times.get(task)), error);
  }

  private void add(
      String task, double error, double allowed, String peer, PeerScript.@Nullable Timing theirs) {
    if (!(error <= allowed)) {
      throw new NumericalException(
          "The error of '" + task + "' is " + error + ", above " + allowed + ".");
    }
    double ours = requireNonNull(times.get(task));
    List<String> cells =
        new ArrayList<>(List.of(task, Text.fixed(ours, 3), Text.format("%.1e", error), peer));
    cells.addAll(
        theirs == null
            ? List.of("not measured")
            : List.of(
                Text.fixed(theirs.milliseconds(), 2),
                Text.format("%.1e", theirs.check()),
                Text.fixed(theirs.milliseconds() / ours, 1)));
    table.add(cells);
  }
}
