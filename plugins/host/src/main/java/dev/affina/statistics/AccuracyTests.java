package dev.affina.statistics;

import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.internal.Streams;
import dev.affina.internal.Text;
import dev.affina.option.Maturity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tests of which forecasts are better, from their losses on the same outcomes. */
public final class AccuracyTests {
  /** The fewest losses that either test takes, for each step of the horizon. */
  public static final int FEWEST_PER_STEP = 10;

  private static final int RESAMPLES = 5000;

  private AccuracyTests() {}

  /**
   * Diebold and Mariano's (1995) test of equal mean loss, with the small-sample correction of
   * Harvey, Leybourne and Newbold (1997). A negative statistic favours the first.
   *
   * @param steps the horizon; differences fewer steps apart may be correlated
   */
  public static Statistic dieboldMariano(double[] first, double[] second, int steps) {
    check(List.of(first, second), steps);
    if (Arrays.equals(first, second)) {
      return new Statistic(0, 1);
    }
    double[] differences = Matrices.plus(first, -1, second);
    double[] deviations = Samples.centred(differences);
    double flat = Samples.autocovariance(deviations, 0);
    double tapered = flat;
    for (int lag = 1; lag < steps; lag++) {
      double twice = 2 * Samples.autocovariance(deviations, lag);
      flat += twice;
      tapered += twice * (1 - (double) lag / steps);
    }
    // Equal weights can give a negative variance, which Bartlett's cannot.
    double variance = flat > 0 ? flat : tapered;
    double n = first.length;
    double effective = n + 1 - 2 * steps + steps * (steps - 1.0) / n;
    return Statistic.student(
        Samples.mean(differences) * Math.sqrt(effective / variance), first.length - 1);
  }

  /**
   * The p-value of each model in the Model Confidence Set of Hansen, Lunde and Nason (2011). The
   * 90% set holds those with 0.1 or more. It uses the range statistic, and a circular bootstrap of
   * blocks as long as the cube root of the sample or twice the horizon, whichever is more.
   */
  public static double[] modelConfidenceSet(List<double[]> losses, int steps, long seed) {
    check(losses, steps);
    double[] means = losses.stream().mapToDouble(Samples::mean).toArray();
    double[][] noise = resampledMeans(losses, means, steps, seed);
    double[][] errors = new double[means.length][means.length];
    for (int i = 0; i < means.length; i++) {
      for (int j = 0; j < means.length; j++) {
        // Identical losses then have a t-value of zero.
        errors[i][j] =
            Math.max(
                Double.MIN_NORMAL,
                Matrices.norm(Matrices.plus(noise[i], -1, noise[j])) / Math.sqrt(RESAMPLES));
      }
    }
    List<Integer> left = new ArrayList<>(IntStream.range(0, means.length).boxed().toList());
    double[] pValues = Samples.ones(means.length);
    double highest = 0;
    while (left.size() > 1) {
      ToDoubleFunction<Integer> deficit =
          i ->
              left.stream()
                  .mapToDouble(j -> (means[i] - means[j]) / errors[i][j])
                  .max()
                  .orElseThrow();
      Integer worst = Collections.max(left, Comparator.comparingDouble(deficit));
      highest =
          Math.max(highest, shareOfRangesFrom(deficit.applyAsDouble(worst), left, noise, errors));
      pValues[worst] = highest;
      left.remove(worst);
    }
    return pValues;
  }

  private static double shareOfRangesFrom(
      double observed, List<Integer> models, double[][] noise, double[][] errors) {
    double[] ranges = new double[RESAMPLES];
    for (int i : models) {
      for (int j : models) {
        for (int b = 0; b < RESAMPLES; b++) {
          ranges[b] = Math.max(ranges[b], (noise[i][b] - noise[j][b]) / errors[i][j]);
        }
      }
    }
    return (double) Arrays.stream(ranges).filter(range -> range >= observed).count() / RESAMPLES;
  }

  /** For each model and resample, the mean loss less the sample's. All models share the blocks. */
  private static double[][] resampledMeans(
      List<double[]> losses, double[] means, int steps, long seed) {
    int n = losses.get(0).length;
    int block = Math.max(2 * steps, (int) Math.ceil(Math.cbrt(n)));
    double[][] noise = new double[means.length][RESAMPLES];
    for (int model = 0; model < means.length; model++) {
      double[] sums = new double[n + block + 1];
      for (int t = 0; t < n + block; t++) {
        sums[t + 1] = sums[t] + (losses.get(model)[t % n] - means[model]);
      }
      var random = Streams.of(seed, 0);
      for (int b = 0; b < RESAMPLES; b++) {
        for (int drawn = 0; drawn < n; drawn += block) {
          int from = random.nextInt(n);
          noise[model][b] += (sums[from + Math.min(block, n - drawn)] - sums[from]) / n;
        }
      }
    }
    return noise;
  }

  private static void check(List<double[]> losses, int steps) {
    Checks.positive("The number of models", losses.size());
    Checks.between("The horizon in steps", steps, 1, Maturity.MAX_STEPS);
    for (double[] series : losses) {
      Samples.requireSameLength(losses.get(0), series);
      Samples.require(
          series,
          FEWEST_PER_STEP * steps,
          "Comparing forecasts " + Text.count(steps, "step") + " ahead");
    }
  }
}
