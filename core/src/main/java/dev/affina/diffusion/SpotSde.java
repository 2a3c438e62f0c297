package dev.affina.diffusion;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Matrices;
import dev.affina.model.Constraint;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Collects the equations of a {@link SpotDiffusion}. The first state is the log spot, unless others
 * are {@link #addToSpot added} to it. Schwartz's one-factor model reads:
 *
 * <pre>{@code
 * SpotSde model = new SpotSde("logSpot");
 * model.drift(0, kappa * (alpha - lambda)).drift(0, -kappa, 0).premium(0, kappa * lambda);
 * model.covariance(0, 0, sigma * sigma);
 * }</pre>
 */
public final class SpotSde {

  final List<String> names;
  final double[] inSpot;
  final double[] levels;

  /** Each row is a state's slopes, then its constant. */
  final double[][] drift;

  final double[][] premium;
  final double[][] covariance;
  final SortedMap<Integer, double[][]> scaled = new TreeMap<>();
  final double[] least;
  OptionalInt rate = OptionalInt.empty();
  SpotDiffusion.Jumps jumps = new SpotDiffusion.Jumps(0, 0, 0, 0, 0);

  /** States are then referred to by their index in this list. */
  public SpotSde(String... states) {
    names = List.of(states);
    int size = states.length;
    inSpot = new double[size];
    inSpot[0] = 1;
    levels = inSpot.clone();
    drift = new double[size][size + 1];
    premium = new double[size][size + 1];
    covariance = new double[size][size];
    least = new double[size];
  }

  /** Makes a state one more term of the log spot. */
  public SpotSde addToSpot(int state) {
    inSpot[state] = 1;
    return this;
  }

  /** Marks a state as a log price, which a filter then starts at the first price. */
  public SpotSde logPrice(int state) {
    levels[state] = 1;
    return this;
  }

  /** Makes a state the short rate. */
  public SpotSde rate(int state) {
    rate = OptionalInt.of(state);
    return this;
  }

  /** Adds a constant to a state's risk-neutral drift. */
  public SpotSde drift(int state, double constant) {
    return drift(state, constant, names.size());
  }

  /** Adds a multiple of a state to it. */
  public SpotSde drift(int state, double slope, int source) {
    drift[state][source] += slope;
    return this;
  }

  /** Adds a constant to the excess of a state's physical drift over its risk-neutral one. */
  public SpotSde premium(int state, double constant) {
    return premium(state, constant, names.size());
  }

  /** Adds a multiple of a state to that excess. */
  public SpotSde premium(int state, double slope, int source) {
    premium[state][source] += slope;
    return this;
  }

  /** Sets the constant part of two states' covariance. */
  public SpotSde covariance(int first, int second, double constant) {
    covariance[first][second] = constant;
    covariance[second][first] = constant;
    return this;
  }

  /** Sets the part that is a multiple of a state. That state may not then be negative. */
  public SpotSde covariance(int first, int second, double slope, int source) {
    double[][] matrix =
        scaled.computeIfAbsent(source, key -> new double[names.size()][names.size()]);
    matrix[first][second] = slope;
    matrix[second][first] = slope;
    return this;
  }

  /** Sets the least value of such a state at which the covariance is valid, if that is not 0. */
  public SpotSde least(int state, double value) {
    least[state] = value;
    return this;
  }

  /**
   * Finds that value from the covariances so far; the part that the state scales must be positive
   * definite.
   */
  public SpotSde leastWhereValid(int state) {
    return least(
        state,
        Matrices.inverseCholesky(requireNonNull(scaled.get(state)))
            .map(
                whitening ->
                    Math.max(0, -leastEigenvalue(Matrices.sandwich(whitening, covariance))))
            .orElse(Double.NaN));
  }

  /** Adds jumps under both measures. The drift is not compensated for them. */
  public SpotSde jumps(SpotDiffusion.Jumps declared) {
    jumps = declared;
    return this;
  }

  /**
   * A {@link Constraint}'s slack for a covariance matrix: the least eigenvalue of its correlations.
   */
  public static double validity(double[][] covariance) {
    double[][] correlations = Matrices.copy(covariance);
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        correlations[i][j] /= Math.sqrt(covariance[i][i] * covariance[j][j]);
      }
    }
    return Matrices.isFinite(correlations) ? leastEigenvalue(correlations) : -1;
  }

  private static double leastEigenvalue(double[][] symmetric) {
    return Arrays.stream(Matrices.spectrum(symmetric).values()).min().orElseThrow();
  }
}
