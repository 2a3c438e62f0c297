package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Matrices;
import java.util.Arrays;

/**
 * One backward pass: the log-likelihood's derivative by every input of the recursion. After it, a
 * parameter that moves only weights costs no pass of its own.
 */
final class Adjoint {

  private final Pass pass;

  /** The derivative by the {@code x} after each step, and by the first. */
  private final Series byNext;

  private final double byIntercept;
  private final double[] byMemory;
  private final double[][] byWeights;

  Adjoint(Slopes slopes) {
    pass = slopes.pass;
    double[] next = pass.scratch.take();
    next[next.length - 1] = 0;
    if (pass.feedsBack) {
      for (int t = next.length - 1; t > 0; t--) {
        next[t - 1] = byX(slopes, next, t);
      }
    } else {
      pass.linear.memory().recurseBackward(next, slopes.byX);
    }
    byNext = new Series(next, byX(slopes, next, 0));
    byIntercept = byNext.start() + Matrices.sum(next);
    byMemory = pass.linear.memory().pullOfWeights(pass.x, byNext);
    byWeights = new double[pass.news.length][];
    Arrays.setAll(byWeights, k -> pass.linear.news().get(k).pullOfWeights(pass.news[k], byNext));
  }

  /** The derivative by a parameter, but for its effect on the law. */
  double slope(Direction direction, Impulse impulse) {
    double ofWeights =
        byIntercept * direction.intercept() + Matrices.dot(byMemory, direction.memory());
    double ofImpulse =
        pass.linear.memory().pullOfStart(byNext) * impulse.starts[0]
            + (impulse.density == null ? 0 : Matrices.sum(impulse.density));
    for (int k = 0; k < byWeights.length; k++) {
      Weights lags = pass.linear.news().get(k);
      double[] change = impulse.news[k];
      ofWeights += Matrices.dot(byWeights[k], direction.weights()[k]);
      ofImpulse +=
          lags.pullOfStart(byNext) * impulse.starts[1 + k]
              + (change == null ? 0 : lags.weigh(change, byNext.values()));
    }
    return ofWeights + impulse.scale * ofImpulse;
  }

  private double byX(Slopes slopes, double[] next, int t) {
    double slope = slopes.byX[t];
    for (int k = 0; k < slopes.newsByX.length; k++) {
      slope += pass.linear.news().get(k).pull(next, t) * slopes.newsByX[k][t];
    }
    return slope + pass.linear.memory().pull(next, t);
  }
}
