package dev.affina.estimation.internal.recursion;

import dev.affina.data.Returns;
import dev.affina.internal.Matrices;
import dev.affina.recursion.Startup;
import java.util.Arrays;

/** Returns as a recursion reads them: with no rate subtracted. */
@SuppressWarnings("ArrayRecordComponent")
record Sample(double[] y, double mean, double variance) {

  private static final int BACKCAST = 75;
  private static final double DECAY = 0.94;

  static Sample of(Returns returns) {
    double[] y = returns.values();
    double mean = Matrices.sum(y) / y.length;
    double squares = 0;
    for (double value : y) {
      squares += (value - mean) * (value - mean);
    }
    return new Sample(y, mean, squares / y.length);
  }

  /** A return, or the mean for the time before the first. */
  double at(int t) {
    return t < 0 ? mean : y[t];
  }

  /** The weights of the first returns in the values taken for the time before them. */
  double[] startWeights(Startup startup) {
    double[] weights =
        new double
            [startup == Startup.SAMPLE
                ? y.length
                : startup == Startup.BACKCAST ? Math.min(BACKCAST, y.length) : 0];
    if (startup == Startup.BACKCAST) {
      Arrays.setAll(
          weights, t -> Math.pow(DECAY, t) * (1 - DECAY) / (1 - Math.pow(DECAY, weights.length)));
    } else {
      Arrays.fill(weights, 1.0 / y.length);
    }
    return weights;
  }
}
