package dev.affina.estimation.internal.recursion;

import dev.affina.recursion.News;
import dev.affina.recursion.Variance;
import java.util.ArrayList;
import java.util.List;

/**
 * The linear part of a recursion: {@code x[t + 1] = intercept + Σ weights·news + Σ memory·x}. The
 * derivative of {@code x} by a parameter follows the same weights.
 */
record Linear(double intercept, Weights memory, List<Weights> news) {

  static Linear of(Variance variance) {
    List<Weights> news = new ArrayList<>();
    for (News kind : variance.news()) {
      news.add(new Weights(kind.weights()));
    }
    return new Linear(variance.intercept(), new Weights(variance.memory()), news);
  }

  /** The value of {@code x} after step {@code t}, for {@code t} from −1. */
  double next(Series x, Series[] kinds, int t) {
    double next = intercept;
    for (int k = 0; k < kinds.length; k++) {
      next += news.get(k).sum(kinds[k], t);
    }
    return next + memory.sum(x, t);
  }
}
