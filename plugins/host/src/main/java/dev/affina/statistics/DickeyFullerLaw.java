package dev.affina.statistics;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * MacKinnon's (1994) approximation to the large-sample law of the Dickey-Fuller t-value: the normal
 * distribution function of one polynomial below a seam, and of another above it.
 */
record DickeyFullerLaw(
    double least, double seam, double greatest, List<Double> below, List<Double> above) {
  private static final int NODES = 4000;
  private static final double REACH = 10;

  static DickeyFullerLaw of(UnitRoot.Trend trend) {
    return switch (trend) {
      case CONSTANT ->
          new DickeyFullerLaw(
              -18.83,
              -1.61,
              2.74,
              List.of(2.1659, 1.4412, 0.038269),
              List.of(1.7339, 0.93202, -0.12745, -0.010368));
      case LINEAR ->
          new DickeyFullerLaw(
              -16.18,
              -2.89,
              0.7,
              List.of(3.2512, 1.6047, 0.049588),
              List.of(2.5261, 0.61654, -0.37956, -0.060285));
    };
  }

  double probabilityBelow(double t) {
    if (t < least || t > greatest) {
      return t < least ? 0 : 1;
    }
    List<Double> coefficients = t <= seam ? below : above;
    double z = 0;
    for (int power = coefficients.size() - 1; power >= 0; power--) {
      z = z * t + coefficients.get(power);
    }
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  /** The same for {@code weight} times this law plus {@code √(1 − weight²)} times a normal one. */
  double mixedProbabilityBelow(double t, double weight) {
    double rest = Math.sqrt(Math.max(0, 1 - weight * weight));
    double step = 2 * REACH / NODES;
    double sum = 0;
    for (int node = 0; node < NODES; node++) {
      double z = (node + 0.5) * step - REACH;
      sum += Math.exp(-z * z / 2) * probabilityBelow((t - rest * z) / weight);
    }
    return Math.min(1, sum * step / Math.sqrt(2 * Math.PI));
  }
}
