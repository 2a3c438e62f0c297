package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Matrices;

/** Each return's score by a parameter, from a forward pass of the derivative of {@code x}. */
final class Scores {

  private Scores() {}

  static void write(Slopes slopes, Direction direction, Impulse impulse, double[] scores) {
    Pass pass = slopes.pass;
    double[] drive = pass.scratch.filled(direction.intercept());
    Series x = new Series(scores, impulse.scale * impulse.starts[0]);
    scores[0] =
        direction.intercept()
            + pass.linear.memory().sum(x, -1)
            + add(direction.memory(), pass.x, drive);
    Series[] news = new Series[pass.news.length];
    for (int k = 0; k < news.length; k++) {
      scores[0] += add(direction.weights()[k], pass.news[k], drive);
      double[] change = impulse.news[k];
      if (change != null || impulse.starts[1 + k] != 0 || pass.feedsBack) {
        news[k] =
            new Series(change != null ? change : pass.scratch.filled(0), impulse.starts[1 + k]);
        scores[0] +=
            pass.feedsBack
                ? pass.linear.news().get(k).sum(news[k], -1)
                : add(Matrices.scaled(impulse.scale, pass.kinds.get(k).weights()), news[k], drive);
      }
    }
    if (pass.feedsBack) {
      recurseWithFeedback(slopes, x, news, drive);
    } else {
      pass.linear.memory().recurse(x, drive);
    }
    double[] byX = slopes.byX;
    for (int t = 0; t < scores.length; t++) {
      scores[t] *= byX[t];
    }
    if (impulse.density != null) {
      Matrices.addTo(scores, impulse.scale, impulse.density);
    }
    if (direction.movesLaw()) {
      Matrices.addTo(
          scores, 1, impulse.difference((kernel, t) -> kernel.law().logDensity(pass.z[t])));
    }
  }

  /** Adds a series' weighted sums to the drive, and returns the sum before the first step. */
  private static double add(double[] weights, Series series, double[] drive) {
    if (!Direction.moves(weights)) {
      return 0;
    }
    Weights lags = new Weights(weights);
    lags.addSums(series, drive);
    return lags.sum(series, -1);
  }

  private static void recurseWithFeedback(Slopes slopes, Series x, Series[] news, double[] drive) {
    Linear linear = new Linear(0, slopes.pass.linear.memory(), slopes.pass.linear.news());
    for (int t = 0; t < drive.length - 1; t++) {

      for (int k = 0; k < news.length; k++) {
        news[k].values()[t] += slopes.newsByX[k][t] * x.values()[t];
      }
      x.values()[t + 1] = drive[t] + linear.next(x, news, t);
    }
  }
}
