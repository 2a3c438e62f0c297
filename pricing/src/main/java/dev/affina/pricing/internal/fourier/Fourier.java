package dev.affina.pricing.internal.fourier;

import com.google.auto.service.AutoService;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import java.util.List;
import java.util.Optional;

/**
 * The default integrator: the trapezoid rule on Lewis's (2001) formula,
 *
 * <pre>call = 1 − (1/π) ∫ Re[K^(1−φ) ψ(φ)] / (u² + ¼) du,   φ = ½ + iu</pre>
 *
 * <p>A {@link Survey} of each slice gives the spacing and the range that it needs. Neighbouring
 * maturities with similar needs form a {@link Band}.
 */
@AutoService(Integrator.class)
public final class Fourier implements Integrator {

  /** The sweeps of all neighbours are held together, and this keeps them to about 30 MB. */
  private static final int MOST_NODES_AT_ONCE = 1 << 17;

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
    Calls[] results = new Calls[slices.size()];
    for (Band band : Band.plan(transform, slices, tolerance)) {
      Grid grid =
          new Grid(band, Grid.FIRST_STATE + slices.get(0).state().length, tolerance, summation);
      Transform.Sweep sweep = transform.sweep(grid.nodes());
      for (Band.Member member : band.members()) {
        Slice slice = slices.get(member.index());
        results[member.index()] =
            grid.price(slice, member.window(), sweep.advanceTo(slice.maturity(), member.alive()));
      }
    }
    return List.of(results);
  }

  @Override
  public Optional<List<double[][]>> changes(
      Transform transform, List<Slice> slices, List<Neighbour> neighbours, double tolerance) {
    double[][][] changes = new double[slices.size()][][];
    for (Band band : Band.plan(transform, slices, tolerance)) {
      if ((long) band.nodes() * neighbours.size() > MOST_NODES_AT_ONCE) {
        return Optional.empty();
      }
      Grid grid = new Grid(band, neighbours.size(), tolerance, Summation::directly);
      Transform.Sweep sweep = transform.sweep(grid.nodes());
      List<Transform.Sweep> others =
          neighbours.stream().map(other -> other.transform().sweep(grid.nodes())).toList();
      for (Band.Member member : band.members()) {
        Slice slice = slices.get(member.index());
        for (int k = 0; k < others.size(); k++) {
          grid.setNeighbour(
              k,
              member.window(),
              others.get(k).advanceTo(slice.maturity(), member.alive()),
              neighbours.get(k).states().get(member.index()));
        }
        changes[member.index()] =
            grid.changes(
                slice,
                member.window(),
                sweep.advanceTo(slice.maturity(), member.alive()),
                others.size());
        if (!Matrices.isFinite(changes[member.index()])) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(List.of(changes));
  }
}
