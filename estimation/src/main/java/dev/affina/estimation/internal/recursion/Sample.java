package dev.affina.estimation.internal.recursion;

import dev.affina.data.Returns;
import dev.affina.internal.Matrices;
import dev.affina.recursion.Startup;

/** Returns as a recursion reads them: with no rate subtracted. */
final class Sample {

  private static final int BACKCAST = 75;
  private static final double DECAY = 0.94;

  final int size;
  final double variance;

  /** The returns, with their mean for the time before the first. */
  final Series returns;

  /** The steps of the lowest and the highest return, and four others. */
  final int[] probes;

  private final double[] backcast;

  Sample(Returns data) {
    double[] y = data.values();
    size = y.length;
    returns = new Series(y, Matrices.sum(y) / size);
    double squares = 0;
    int lowest = 0;
    int highest = 0;
    for (int t = 0; t < size; t++) {
      squares += (y[t] - returns.start()) * (y[t] - returns.start());
      lowest = y[t] < y[lowest] ? t : lowest;
      highest = y[t] > y[highest] ? t : highest;
    }
    variance = squares / size;
    probes = new int[] {lowest, highest, 0, size / 3, size / 2, size - 1};
    backcast = new double[Math.min(BACKCAST, size)];
    backcast[0] = (1 - DECAY) / (1 - Math.pow(DECAY, backcast.length));
    for (int t = 1; t < backcast.length; t++) {
      backcast[t] = DECAY * backcast[t - 1];
    }
  }

  /** Subtracts a level, and weights on the returns before each step, from a series. */
  void subtractMean(double level, double[] lags, double[] from, double[] target) {
    for (int t = 0; t < size; t++) {
      target[t] = from[t] - level;
    }
    for (int i = 0; i < lags.length; i++) {
      for (int t = 0; lags[i] != 0 && t < size; t++) {
        target[t] -= lags[i] * returns.at(t - 1 - i);
      }
    }
  }

  /** How many of the first returns give the values for the time before them. */
  int startCount(Startup startup) {
    return startup == Startup.SAMPLE ? size : startup == Startup.BACKCAST ? backcast.length : 0;
  }

  /** The weighted mean of a series over those returns. */
  double startMean(Startup startup, double[] values) {
    return startup == Startup.SAMPLE
        ? Matrices.sum(values) / size
        : Matrices.dot(backcast, 0, values, 0, startCount(startup));
  }

  /** The same for the product of two series. */
  double startMean(Startup startup, double[] x, double[] y) {
    if (startup == Startup.SAMPLE) {
      return Matrices.dot(x, y) / size;
    }
    double mean = 0;
    for (int t = 0; t < startCount(startup); t++) {
      mean += backcast[t] * x[t] * y[t];
    }
    return mean;
  }
}
