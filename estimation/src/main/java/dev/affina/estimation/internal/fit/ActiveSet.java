package dev.affina.estimation.internal.fit;

import dev.affina.internal.Text;
import dev.affina.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The bounds and constraints on which an estimate lies. */
final class ActiveSet {

  private static final double ON_BOUND = 1e-10;
  private static final double ON_CONSTRAINT = 1e-6;

  private final Criterion criterion;

  /** For each coordinate on a bound, "lower" or "upper". */
  private final Map<Integer, String> bounds = new TreeMap<>();

  private final int[] constraints;

  ActiveSet(Criterion criterion, double[] x) {
    this.criterion = criterion;
    double[] lower = criterion.lowerBounds();
    double[] upper = criterion.upperBounds();
    for (int i = 0; i < x.length; i++) {
      if (x[i] - lower[i] <= ON_BOUND) {
        bounds.put(i, "lower");
      } else if (upper[i] - x[i] <= ON_BOUND) {
        bounds.put(i, "upper");
      }
    }
    double[] slacks = criterion.slacks(x);
    constraints =
        IntStream.range(0, slacks.length).filter(k -> slacks[k] <= ON_CONSTRAINT).toArray();
  }

  /** "lower" or "upper", if the coordinate lies on a bound. */
  Optional<String> bound(int coordinate) {
    return Optional.ofNullable(bounds.get(coordinate));
  }

  /** The gradients of the active constraints at a point, by the given coordinates. */
  double[][] normals(double[] x, int[] coordinates) {
    double[][] normals = new double[constraints.length][coordinates.length];
    for (int i = 0; i < coordinates.length && constraints.length > 0; i++) {
      double[] derivative = criterion.differences.derivative(criterion::slacks, x, coordinates[i]);
      for (int k = 0; k < constraints.length; k++) {
        normals[k][i] = derivative[constraints[k]];
      }
    }
    return normals;
  }

  List<String> statements() {
    List<String> statements = new ArrayList<>();
    bounds.forEach(
        (i, side) -> {
          Parameter parameter = criterion.coordinates.parameter(i);
          statements.add(
              parameter.name()
                  + (side.equals("lower")
                      ? " >= " + Text.number(parameter.lower())
                      : " <= " + Text.number(parameter.upper())));
        });
    Arrays.stream(constraints).mapToObj(criterion.coordinates::statement).forEach(statements::add);
    return statements.stream().distinct().toList();
  }
}
