package dev.affina.pricing.internal.fourier;

import com.google.auto.service.AutoService;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import java.util.Arrays;
import java.util.List;

/**
 * The default integrator: the trapezoid rule on Lewis's (2001) formula,
 *
 * <pre>call = 1 − (1/π) ∫ Re[K^(1−φ) ψ(φ)] / (u² + ¼) du,   φ = ½ + iu</pre>
 *
 * <p>A {@link Survey} of each slice gives the spacing and the range that it needs. Neighbouring
 * maturities with similar needs share one {@link Grid}, and so one pass of the transform.
 */
@AutoService(Integrator.class)
public final class Fourier implements Integrator {

  /** Slices share a grid while none gets more than this many times the nodes that it needs. */
  private static final double SHARING = 1.6;

  @Override
  public String id() {
    return "fourier";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance) {
    return integrate(transform, slices, tolerance, Summation::directly);
  }

  static List<Calls> integrate(
      Transform transform, List<Slice> slices, double tolerance, Summation summation) {
    int[] order = Exponents.byMaturity(slices);
    Survey[] surveys = Survey.of(transform, slices, order, tolerance);
    Window[] windows = new Window[order.length];
    double[] periods = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      windows[k] = Window.of(surveys[order[k]], slices.get(order[k]).strikes());
      periods[k] = windows[k].period(tolerance);
    }
    Calls[] results = new Calls[order.length];
    int from = 0;
    while (from < order.length) {
      int to = endOfBand(periods, from);
      double period = Arrays.stream(periods, from, to).max().orElseThrow();
      // Each slice keeps alive the nodes that it or a longer one needs.
      int[] alive = new int[to - from + 1];
      for (int k = to - 1; k >= from; k--) {
        alive[k - from] = Math.max(alive[k - from + 1], Grid.nodesFor(windows[k].survey(), period));
      }
      Grid grid = new Grid(period, alive[0], slices.get(0).state().length, tolerance, summation);
      Transform.Sweep sweep = transform.sweep(grid.nodes());
      for (int k = from; k < to; k++) {
        Slice slice = slices.get(order[k]);
        results[order[k]] =
            grid.price(slice, windows[k], sweep.advanceTo(slice.maturity(), alive[k - from]));
      }
      from = to;
    }
    return List.of(results);
  }

  private static int endOfBand(double[] periods, int from) {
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
