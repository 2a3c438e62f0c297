package dev.affina.benchmarks;

import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** One workload beside its peer: a row of the main table, filled in from left to right. */
final class Contest {

  static final List<String> HEADER =
      List.of("Workload", "Affina", "Error", "Peer", "Its time", "Its error", "Ratio", "Target");

  private final String peer;
  private final double target;
  private final List<String> cells = new ArrayList<>();
  private double time;

  /** Takes the least ratio of the peer's time to ours that is aimed for. */
  Contest(String workload, String peer, double target) {
    this.peer = peer;
    this.target = target;
    cells.add(workload);
  }

  /** A wrong answer has no time worth printing, so it ends the run. */
  static void require(String claim, boolean holds) {
    if (!holds) {
      throw new NumericalException("The check that " + claim + " failed.");
    }
  }

  /** A target, marked if it is missed. */
  static String verdict(String target, boolean met) {
    return met ? target : target + ", missed";
  }

  Contest ours(double milliseconds, double error, double allowed) {
    require(
        "the error of '" + cells.get(0) + "', " + error + ", is at most " + allowed,
        error <= allowed);
    time = milliseconds;
    cells.addAll(List.of(Times.format(milliseconds), Text.number(error, 1), peer));
    return this;
  }

  /** For an answer that only the missing peer could check. */
  Contest unchecked(double milliseconds) {
    cells.addAll(List.of(Times.format(milliseconds), "", peer));
    return this;
  }

  Contest theirs(PeerScript.Timing timing, double error) {
    cells.set(cells.size() - 1, peer + " " + timing.version());
    return theirs(timing.milliseconds(), error);
  }

  Contest theirs(double milliseconds, double error) {
    double ratio = milliseconds / time;
    cells.addAll(
        List.of(
            Times.format(milliseconds),
            Text.number(error, 1),
            Text.number(ratio, 3),
            verdict(Text.number(target), ratio >= target)));
    return this;
  }

  Contest notInstalled(String install) {
    cells.addAll(List.of("not measured: `" + install + "`", "", "", Text.number(target)));
    return this;
  }

  List<String> cells() {
    return List.copyOf(cells);
  }
}
