package dev.affina.pricing.internal.montecarlo;

import dev.affina.internal.Matrices;
import dev.affina.simulation.Sampled;
import java.util.Arrays;

/** The moments of many draws and the lowest of them, in memory that only those need. */
final class LowerTail {
  private final double[] lowest;
  private final int kept;

  /** Powers 1 to 4 are summed about the first draw, lest a large mean cancel. */
  private final double[] powers = new double[4];

  private double first;
  private double threshold = Double.POSITIVE_INFINITY;
  private int size;
  private long count;

  LowerTail(int kept) {
    this.kept = kept;
    lowest = new double[2 * kept];
  }

  void add(double draw) {
    first = count++ == 0 ? draw : first;
    double x = draw - first;
    powers[0] += x;
    powers[1] += x * x;
    powers[2] += x * x * x;
    powers[3] += x * x * x * x;
    if (draw < threshold) {
      lowest[size++] = draw;
      if (size == lowest.length) {
        Arrays.sort(lowest);
        size = kept;
        threshold = lowest[kept - 1];
      }
    }
  }

  boolean isFinite() {
    return Matrices.isFinite(powers);
  }

  /** Ascending. */
  double[] lowest() {
    Arrays.sort(lowest, 0, size);
    return Arrays.copyOf(lowest, Math.min(size, kept));
  }

  double mean() {
    return first + powers[0] / count;
  }

  Sampled variance() {
    double[] raw = Matrices.scaled(1.0 / count, powers);
    double mean = raw[0];
    double variance = raw[1] - mean * mean;
    double fourth = raw[3] - 4 * mean * raw[2] + 6 * mean * mean * raw[1] - 3 * Math.pow(mean, 4);
    return new Sampled(variance, Math.sqrt(Math.max(0, fourth - variance * variance) / count));
  }
}
