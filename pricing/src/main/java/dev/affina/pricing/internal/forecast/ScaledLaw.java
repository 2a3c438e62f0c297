package dev.affina.pricing.internal.forecast;

import dev.affina.engine.Forecaster;
import dev.affina.simulation.TailRisk;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A mean plus a multiple of an innovation, of which only the density is known. */
record ScaledLaw(
    double mean, double variance, DoubleUnaryOperator innovation, double mode, List<Double> levels)
    implements Forecaster.Law {
  private static final double ACCURACY = 1e-11;

  /** A double-exponential rule for the half line, which minds neither a cusp nor a slow tail. */
  private static final double SPACING = 1.0 / 24;

  private static final double[] DISTANCES =
      IntStream.rangeClosed(-96, 120)
          .mapToDouble(node -> Math.exp(Math.PI / 2 * Math.sinh(node * SPACING)))
          .toArray();
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(-96, 120)
          .mapToDouble(
              node -> DISTANCES[node + 96] * Math.PI / 2 * Math.cosh(node * SPACING) * SPACING)
          .toArray();

  @Override
  public List<TailRisk> risks() {
    return levels.stream().map(this::risk).toList();
  }

  @Override
  public double probabilityBelow(double logReturn) {
    return below((logReturn - mean) / Math.sqrt(variance));
  }

  @Override
  public OptionalDouble logDensity(double logReturn) {
    return OptionalDouble.of(
        innovation.applyAsDouble((logReturn - mean) / Math.sqrt(variance))
            - Math.log(variance) / 2);
  }

  private TailRisk risk(double level) {
    // Cantelli's inequality brackets the quantile of any law with variance 1.
    double z =
        new BrentSolver(ACCURACY, ACCURACY, 0)
            .solve(500, x -> below(x) / level - 1, -Math.sqrt(1 / level), 1.5);
    // The innovation's mean is zero, so what lies below is the negative of what lies above.
    double tailMean = (z <= mode ? tail(z, -1, true) : -tail(z, 1, true)) / level;
    double deviation = Math.sqrt(variance);
    double massError = Math.abs(tail(mode, -1, false) + tail(mode, 1, false) - 1);
    double error = ACCURACY + massError * level / Math.exp(innovation.applyAsDouble(z));
    return new TailRisk(
        level, mean + deviation * z, mean + deviation * tailMean, deviation * error);
  }

  private double below(double z) {
    return z <= mode ? tail(z, -1, false) : 1 - tail(z, 1, false);
  }

  /** The probability, or the first moment, from a point outward. */
  private double tail(double from, int direction, boolean moment) {
    double sum = 0;
    for (int node = 0; node < DISTANCES.length; node++) {
      double z = from + direction * DISTANCES[node];
      sum += WEIGHTS[node] * Math.exp(innovation.applyAsDouble(z)) * (moment ? z : 1);
    }
    return sum;
  }
}
