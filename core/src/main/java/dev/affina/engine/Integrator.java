package dev.affina.engine;

import java.util.List;
import java.util.Optional;

/**
 * Turns a transform into call values, for an underlying whose prepaid forward is 1. Puts, currency
 * amounts, no-arbitrage bounds and statuses are added afterwards, the same way for every
 * integrator.
 */
public interface Integrator extends Engine {

  /** The calls of each slice, in order, each to within {@code tolerance} where that is possible. */
  List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance);

  /**
   * How the calls change, to first order, from one model to each of several that are very close to
   * it and discount alike. An integrator that can put them all on one grid does this for far less
   * than pricing each.
   *
   * @return for each slice, a row for each neighbour that begins with an entry for each strike
   */
  default Optional<List<double[][]>> changes(
      Transform transform, List<Slice> slices, List<Neighbour> neighbours, double tolerance) {
    return Optional.empty();
  }

  /** Another model, with its state for each slice. */
  record Neighbour(Transform transform, List<double[]> states) {}

  /** Options that share a positive maturity and a state. */
  @SuppressWarnings("ArrayRecordComponent")
  record Slice(double maturity, double[] state, double[] strikes) {}

  /**
   * The values of one slice, with an entry for each strike.
   *
   * @param sensitivities for each state, the derivative of each price by it
   * @param shortfall why the integral had to stop early, if it did
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Calls(
      double[] prices,
      double[] deltas,
      double[] gammas,
      double[][] sensitivities,
      double[] errorBounds,
      Optional<Shortfall> shortfall) {

    /** Zeros, for an integrator to fill in. */
    public static Calls blank(Slice slice, Optional<Shortfall> shortfall) {
      int size = slice.strikes().length;
      return new Calls(
          new double[size],
          new double[size],
          new double[size],
          new double[slice.state().length][size],
          new double[size],
          shortfall);
    }
  }

  /**
   * An integral that stopped before the transform had died out.
   *
   * @param diverges whether the transform grows again; if not, it only decays too slowly
   * @param frequency where the integral stopped
   * @param modulus the size of the transform there
   */
  record Shortfall(boolean diverges, double frequency, double modulus) {}
}
