package dev.affina.estimation.internal.kalman;

import dev.affina.fit.FuturesFiltering;
import dev.affina.model.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The smoothed states and the prediction errors, from the tape of a finished {@link KalmanPass}.
 */
final class Smoother implements FuturesFiltering {

  private final KalmanPass pass;
  private final StateSpace space;
  private final List<String> names;
  private final double[][] smoothed;

  /** The backward recursion of Koopman and Durbin (2000), which inverts nothing. */
  Smoother(KalmanPass pass, StateSpace space, List<String> names) {
    this.pass = pass;
    this.space = space;
    this.names = names;
    int size = space.size;
    smoothed = new double[pass.data.dates][];
    double[] later = new double[size];
    for (int t = pass.data.dates - 1; t >= 0; t--) {
      double[] r = new double[size];
      smoothed[t] = pass.mean(t);
      for (int i = 0; i < size; i++) {
        Small.add(size, r, 0, later[i], space.values, i * size);
      }
      for (int i = 0; i < size; i++) {
        smoothed[t][i] += Small.dot(size, pass.filtered, (t * (size + 1) + 1 + i) * size, r, 0);
      }
      space.project(smoothed[t]);
      for (int k = (t + 1) * pass.data.series - 1; k >= t * pass.data.series; k--) {
        int at = k * (size + 2);
        if (pass.data.rows[k] >= 0) {
          Small.add(
              size,
              r,
              0,
              pass.updates[at + size]
                  * (pass.updates[at + size + 1] - Small.dot(size, pass.updates, at, r, 0)),
              space.values,
              row(k));
        }
      }
      later = r;
    }
  }

  /** The state known after some dates; after none, the prior. */
  double[] stateAfter(int count) {
    return Arrays.copyOf(padded(count), names.size());
  }

  /** Each date's first standardised innovation, or 0 where nothing is quoted. */
  double[] residuals() {
    int series = pass.data.series;
    int size = space.size;
    return IntStream.range(0, pass.data.dates)
        .mapToDouble(
            t ->
                IntStream.range(t * series, (t + 1) * series)
                    .filter(k -> pass.data.rows[k] >= 0)
                    .mapToDouble(
                        k ->
                            pass.updates[k * (size + 2) + size + 1]
                                * Math.sqrt(pass.updates[k * (size + 2) + size]))
                    .findFirst()
                    .orElse(0))
        .toArray();
  }

  @Override
  public State smoothed(int date) {
    return State.of(names, Arrays.copyOf(smoothed[date], names.size()));
  }

  @Override
  public Map<String, Double> predictionErrors(int date) {
    int size = space.size;
    double[] known = padded(date);
    double[] predicted = new double[size];
    Arrays.setAll(
        predicted,
        i ->
            date == 0
                ? known[i]
                : space.values[space.shift + i]
                    + Small.dot(size, space.values, i * size, known, 0));
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int i = 0, k = date * pass.data.series; i < pass.data.series; i++, k++) {
      if (pass.data.rows[k] >= 0) {
        errors.put(
            pass.data.names.get(i),
            pass.data.values[k]
                - space.values[row(k) + size]
                - Small.dot(size, space.values, row(k), predicted, 0));
      }
    }
    return errors;
  }

  @Override
  public Map<String, Integer> datesAtLeastValue() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int j = 0; j < space.scaling.length; j++) {
      int state = space.scaling[j];
      double least = space.values[space.least + j];
      counts.put(
          names.get(state),
          (int)
              IntStream.range(0, pass.data.dates).filter(t -> pass.mean(t)[state] < least).count());
    }
    return counts;
  }

  private double[] padded(int count) {
    if (count == 0) {
      return Arrays.copyOfRange(space.values, space.prior, space.prior + space.size);
    }
    double[] state = pass.mean(count - 1);
    space.project(state);
    return state;
  }

  private int row(int quote) {
    return space.loadings + pass.data.rows[quote] * (space.size + 1);
  }
}
