package dev.affina.estimation.internal.fit;

import dev.affina.engine.Optimiser;
import dev.affina.estimation.internal.optimise.Differences;

/** A negative log-likelihood over a model's coordinates, ready to minimise. Not thread-safe. */
abstract class Criterion implements Optimiser.Problem {

  final Coordinates coordinates;
  final Differences differences;
  private final double[] lower;
  private final double[] upper;

  Criterion(Coordinates coordinates) {
    this.coordinates = coordinates;
    lower = coordinates.lowerBounds();
    upper = coordinates.upperBounds();
    differences = new Differences(lower, upper);
  }

  /** The sum over the observations of each one's score times its transpose. */
  abstract double[][] outerProduct(double[] x);

  @Override
  public final double[] lowerBounds() {
    return lower.clone();
  }

  @Override
  public final double[] upperBounds() {
    return upper.clone();
  }

  @Override
  public final double[] slacks(double[] x) {
    return coordinates.slacks(x);
  }
}
