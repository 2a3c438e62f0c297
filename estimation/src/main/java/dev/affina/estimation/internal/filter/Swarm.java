package dev.affina.estimation.internal.filter;

import dev.affina.data.Returns;
import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One run of a fully adapted particle filter: weigh by the return, resample, then move. */
final class Swarm {

  /** For each state, its mean before each return and after the last. */
  final double[][] means;

  final double[] residuals;
  final double logLikelihood;

  private final Coefficients model;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] weights;
  private final double[] deviations;
  private final double[] shocks;
  private double[][] particles;
  private double[][] moved;

  Swarm(AffineGarch kernel, Returns returns, int size, UniformRandomProvider random) {
    this.random = random;
    model = Coefficients.of(kernel);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    weights = new double[size];
    deviations = new double[model.shocks];
    shocks = new double[model.shocks];
    double[] start = kernel.longRunState();
    particles = Stream.generate(start::clone).limit(size).toArray(double[][]::new);
    moved = new double[size][model.states];
    means = new double[model.states][returns.size() + 1];
    residuals = new double[returns.size()];
    double[] excess = Matrices.plus(returns.values(), -1, returns.stepRates());
    double sum = 0;
    recordMean(0);
    for (int t = 0; t < excess.length; t++) {
      double total = weigh(excess[t], t);
      if (!(total > 0)) {
        throw new NumericalException(
            "No particle can explain return number "
                + (t + 1)
                + "; check it for a bad print, or use more particles (--particles).");
      }
      sum += Math.log(total / size / Math.sqrt(2 * Math.PI));
      resampleAndMove(excess[t], total);
      recordMean(t + 1);
    }
    logLikelihood = sum;
  }

  /** Sets each weight to the return's density, but for a constant, and returns their sum. */
  private double weigh(double excess, int t) {
    double total = 0;
    double meanVariance = 0;
    for (int k = 0; k < weights.length; k++) {
      double h = 0;
      boolean feasible = true;
      for (double[] c : model.c) {
        double v = Matrices.dot(c, particles[k]);
        feasible &= v > 0;
        h += v;
      }
      double error = excess - model.lambda * h;
      weights[k] = feasible ? Math.exp(-0.5 * error * error / h) / Math.sqrt(h) : 0;
      total += weights[k];
      meanVariance += h / weights.length;
    }
    residuals[t] = (excess - model.lambda * meanVariance) / Math.sqrt(meanVariance);
    return total;
  }

  /** Systematic resampling: evenly spaced points with one random offset. */
  private void resampleAndMove(double excess, double total) {
    double offset = random.nextDouble();
    double reached = weights[0];
    int parent = 0;
    for (int k = 0; k < weights.length; k++) {
      while (reached <= (k + offset) * total / weights.length && parent < weights.length - 1) {
        reached += weights[++parent];
      }
      move(particles[parent], excess, moved[k]);
    }
    double[][] spare = particles;
    particles = moved;
    moved = spare;
  }

  /**
   * Draws free shocks, then shifts them along {@code √v} until they add up to the return's error.
   */
  private void move(double[] state, double excess, double[] next) {
    double h = 0;
    double drawn = 0;
    for (int j = 0; j < shocks.length; j++) {
      double v = Matrices.dot(model.c[j], state);
      deviations[j] = Math.sqrt(v);
      shocks[j] = normal.sample();
      h += v;
      drawn += deviations[j] * shocks[j];
    }
    double shift = (excess - drawn) / h - model.lambda;
    for (int i = 0; i < next.length; i++) {
      next[i] = model.w[i] + Matrices.dot(model.m[i], state);
      for (int j = 0; j < shocks.length; j++) {
        double z = shocks[j] + deviations[j] * shift;
        next[i] += (model.a[j][i] * z + model.b[j][i] * deviations[j]) * z;
      }
    }
  }

  private void recordMean(int t) {
    for (int i = 0; i < means.length; i++) {
      double sum = 0;
      for (double[] particle : particles) {
        sum += particle[i];
      }
      means[i][t] = sum / particles.length;
    }
  }
}
