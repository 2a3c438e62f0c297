package dev.affina.benchmarks;

import dev.affina.internal.Text;
import dev.affina.option.Valuation;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** Prices the option panel on one thread. Each fork sets its own flags, and so its own path. */
public class PanelBenchmark extends Timed {

  private final PanelWorkload panel = PanelWorkload.load();

  @Benchmark
  public double vector() {
    return total();
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgs = {HEAP, COLLECTOR})
  public double scalar() {
    return total();
  }

  /** Only a sample of the quotes. */
  @Benchmark
  public double baseline() {
    return Arrays.stream(panel.sample()).mapToDouble(panel::baselinePrice).sum();
  }

  /**
   * Errors are fractions of spot: the largest bound, and the largest difference from the baseline.
   */
  static List<Contest> contests() {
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
    Contest.require(
        "the panel's prices agree with the baseline's", difference <= PanelWorkload.TOLERANCE);
    Times times = Times.of(PanelBenchmark.class);
    double baseline = times.of("baseline") * ours.size() / panel.sample().length;
    String name = "Panel of " + Text.count(ours.size(), "quote");
    return List.of(
        new Contest(name + ", scalar path", "baseline", 3000)
            .ours(times.of("scalar"), bound, PanelWorkload.TOLERANCE)
            .theirs(baseline, difference),
        new Contest(name + ", vector path", "baseline", 3000)
            .ours(times.of("vector"), bound, PanelWorkload.TOLERANCE)
            .theirs(baseline, difference),
        new Contest(name + ", vector path", "scalar path", 2.5)
            .ours(times.of("vector"), bound, PanelWorkload.TOLERANCE)
            .theirs(times.of("scalar"), bound));
  }

  private double total() {
    double total = 0;
    for (Valuation valuation : panel.price()) {
      total += valuation.price();
    }
    return total;
  }
}
