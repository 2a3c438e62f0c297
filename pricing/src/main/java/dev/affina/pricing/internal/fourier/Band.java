package dev.affina.pricing.internal.fourier;

import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Slices of neighbouring maturities that share one {@link Grid}, and so one pass of the transform.
 *
 * @param members the slices by ascending maturity
 */
record Band(double period, List<Member> members) {

  /** Slices share a grid while none gets more than this many times the nodes that it needs. */
  private static final double SHARING = 1.6;

  /**
   * One slice of a band.
   *
   * @param index its place among all the slices
   * @param alive the nodes that it or a longer one needs
   */
  record Member(int index, Window window, int alive) {}

  /** Surveys the slices and groups them. */
  static List<Band> plan(Transform transform, List<Integrator.Slice> slices, double tolerance) {
    int[] order = Exponents.byMaturity(slices);
    Survey[] surveys = Survey.of(transform, slices, order, tolerance);
    Window[] windows = new Window[order.length];
    double[] periods = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      windows[k] = Window.of(surveys[order[k]], slices.get(order[k]).strikes());
      periods[k] = windows[k].period(tolerance);
    }
    List<Band> bands = new ArrayList<>();
    int from = 0;
    while (from < order.length) {
      int to = end(periods, from);
      double period = Arrays.stream(periods, from, to).max().orElseThrow();
      Member[] members = new Member[to - from];
      int alive = 0;
      for (int k = to - 1; k >= from; k--) {
        alive = Math.max(alive, Grid.nodesFor(windows[k].survey(), period));
        members[k - from] = new Member(order[k], windows[k], alive);
      }
      bands.add(new Band(period, List.of(members)));
      from = to;
    }
    return bands;
  }

  int nodes() {
    return members.get(0).alive();
  }

  private static int end(double[] periods, int from) {
    double least = periods[from];
    double most = least;
    for (int to = from + 1; to < periods.length; to++) {
      least = Math.min(least, periods[to]);
      most = Math.max(most, periods[to]);
      if (!(most <= SHARING * least)) {
        return to;
      }
    }
    return periods.length;
  }
}
