package dev.affina.pricing.internal.montecarlo;

import dev.affina.engine.Forecaster;
import dev.affina.simulation.TailRisk;
import java.util.Arrays;
import java.util.List;

/**
 * A law from draws of it.
 *
 * @param lowest the lowest draws, ascending
 * @param independent how many independent draws they are worth, which resampling makes fewer
 */
@SuppressWarnings("ArrayRecordComponent")
record SampledLaw(
    double mean,
    double variance,
    double varianceError,
    double[] lowest,
    long draws,
    double independent,
    List<Double> levels,
    List<String> warnings)
    implements Forecaster.Law {
  /** The order statistics this many standard errors away give a quantile's own. */
  private static final int SPREAD = 2;

  /** How many of the lowest draws the highest level needs. */
  static long needed(double level, long draws, double independent) {
    return Math.min(
        draws, (long) Math.ceil(draws * (level + SPREAD * levelError(level, independent))) + 1);
  }

  @Override
  public List<TailRisk> risks() {
    return levels.stream().map(this::risk).toList();
  }

  @Override
  public double probabilityBelow(double logReturn) {
    return (double) Arrays.stream(lowest).takeWhile(draw -> draw < logReturn).count() / draws;
  }

  private TailRisk risk(double level) {
    double quantile = quantile(level);
    double excess =
        Arrays.stream(lowest).takeWhile(draw -> draw < quantile).map(draw -> quantile - draw).sum();
    double width = SPREAD * levelError(level, independent);
    return new TailRisk(
        level,
        quantile,
        quantile - excess / (level * draws),
        (quantile(level + width) - quantile(level - width)) / (2 * SPREAD));
  }

  private double quantile(double level) {
    return lowest[(int) Math.max(0, Math.min(lowest.length - 1, Math.ceil(level * draws) - 1))];
  }

  private static double levelError(double level, double independent) {
    return Math.sqrt(level * (1 - level) / independent);
  }
}
