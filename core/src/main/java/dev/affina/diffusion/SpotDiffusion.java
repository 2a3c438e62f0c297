package dev.affina.diffusion;

import static java.util.Objects.requireNonNull;

import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.simulation.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * An affine diffusion that has the log spot among its states: {@code dX = (a + BX) dt + Σ(X)^½ dZ}
 * with {@code Σ(X) = Ω₀ + Σ Ωₖ Xₖ}, and jumps. Unlike the price of an {@link AffineDiffusion}, the
 * spot is not a traded asset and need not grow at the rate. A {@link SpotModel} declares one.
 */
public final class SpotDiffusion implements Kernel {

  private final SpotSde equations;
  private final Map<String, Double> errorVariances;
  private final boolean euler;

  /**
   * Poisson jumps that add a normal amount to the first state and an exponential amount to another.
   *
   * @param intensity the expected number in a year
   * @param meanRise the mean of the exponential amount
   */
  public record Jumps(
      double intensity, double mean, double standardDeviation, int risingState, double meanRise) {}

  SpotDiffusion(SpotSde equations, Map<String, Double> errorVariances, boolean euler) {
    this.equations = equations;
    this.errorVariances = errorVariances;
    this.euler = euler;
  }

  /** The log spot's loading on each state. */
  public double[] spotLoadings() {
    return equations.inSpot.clone();
  }

  public boolean isLogPrice(int state) {
    return equations.levels[state] != 0;
  }

  /** For each state, its row of {@code B} and then its entry of {@code a}. */
  public double[][] drift(Measure measure) {
    double[][] drift = Matrices.copy(equations.drift);
    if (measure == Measure.PHYSICAL) {
      if (!Matrices.isFinite(equations.premium)) {
        throw new InvalidInputException(
            "The model leaves out parameters of its physical drift; give them, or keep to the"
                + " risk-neutral measure.");
      }
      Arrays.setAll(drift, i -> Matrices.plus(drift[i], 1, equations.premium[i]));
    }
    return drift;
  }

  /** {@code Ω₀}. */
  public double[][] constantCovariance() {
    return Matrices.copy(equations.covariance);
  }

  /** The states that scale a covariance, in ascending order. */
  public int[] scalingStates() {
    return equations.scaled.keySet().stream().mapToInt(state -> state).toArray();
  }

  /** {@code Ωₖ}, for one of those states. */
  public double[][] scaledCovariance(int state) {
    return Matrices.copy(requireNonNull(equations.scaled.get(state)));
  }

  /** The least value of such a state at which the covariance is valid. */
  public double least(int state) {
    return equations.least[state];
  }

  public Jumps jumps() {
    return equations.jumps;
  }

  /** The variance of the error with which a log price or a yield is observed. */
  public double errorVariance(String series) {
    double variance = errorVariances.getOrDefault(series, Double.NaN);
    if (Double.isNaN(variance)) {
      throw new InvalidInputException(
          "The model has no error variance for "
              + series
              + "; filter the series that it was fitted to, or fit it to these.");
    }
    return variance;
  }

  /** Whether even a Gaussian model is to be filtered with Euler's transition. */
  public boolean prefersEuler() {
    return euler;
  }

  /**
   * The annual variance of a combination of the states, jumps included, with {@code Σ} taken no
   * lower than is valid.
   */
  public double varianceOf(double[] loadings, double[] state) {
    Jumps jumps = jumps();
    double rise = loadings[jumps.risingState()] * jumps.meanRise();
    double variance =
        Matrices.dot(loadings, Matrices.times(equations.covariance, loadings))
            + jumps.intensity()
                * (Math.pow(loadings[0] * jumps.mean() + rise, 2)
                    + Math.pow(loadings[0] * jumps.standardDeviation(), 2)
                    + rise * rise);
    for (Map.Entry<Integer, double[][]> part : equations.scaled.entrySet()) {
      variance +=
          Math.max(state[part.getKey()], least(part.getKey()))
              * Matrices.dot(loadings, Matrices.times(part.getValue(), loadings));
    }
    return Math.max(0, variance);
  }

  /**
   * A state that still has noise at its least value can cross it, which matters unless that value
   * is far below its level.
   */
  @Override
  public List<String> warnings() {
    return Arrays.stream(scalingStates())
        .filter(k -> equations.covariance[k][k] + least(k) * scaledCovariance(k)[k][k] > 1e-12)
        .filter(
            k -> -equations.drift[k][k] * least(k) > 0.1 * equations.drift[k][stateNames().size()])
        .mapToObj(
            k ->
                "The "
                    + stateNames().get(k)
                    + " can fall below "
                    + Text.number(least(k), 3)
                    + ", where the covariance is not valid. Simulations take it no lower, but"
                    + " prices and forecasts do not, so their volatility can be much too low.")
        .toList();
  }

  @Override
  public OptionalInt rateState() {
    return equations.rate;
  }

  @Override
  public String kind() {
    return "affine spot diffusion";
  }

  @Override
  public boolean inContinuousTime() {
    return true;
  }

  @Override
  public List<String> stateNames() {
    return equations.names;
  }

  @Override
  public boolean startsFromLongRun() {
    return false;
  }

  @Override
  public double[] persistences() {
    return new double[0];
  }

  /** A price has no long-run level to start from, so every entry is NaN. */
  @Override
  public double[] longRunState() {
    return Matrices.scaled(Double.NaN, equations.inSpot);
  }

  @Override
  public double variance(double[] state) {
    return varianceOf(equations.inSpot, state) / Returns.STEPS_PER_YEAR;
  }

  @Override
  public void checkState(double[] state) {
    for (int k : equations.scaled.keySet()) {
      if (!(state[k] >= 0)) {
        throw new InvalidInputException(
            "State "
                + stateNames().get(k)
                + " is "
                + Text.number(state[k])
                + ", but it must be at least 0.");
      }
    }
  }
}
