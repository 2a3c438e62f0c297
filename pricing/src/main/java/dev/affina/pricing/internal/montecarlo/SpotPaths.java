package dev.affina.pricing.internal.montecarlo;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Transition;
import dev.affina.simulation.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps a {@link SpotDiffusion}. A Gaussian one is exact. Otherwise the covariance is that of the
 * step's start, taken no lower than is valid, and a square-root state takes the splitting scheme of
 * Kelly and Lord (2023) where that keeps it positive.
 */
final class SpotPaths extends Paths {

  private final SpotDiffusion kernel;
  private final double[] start;
  private final double[] inSpot;
  private final int substeps;
  private final double dt;
  private final Transition transition;
  private final int[] scaling;

  /**
   * Independent noises: first those of the covariance at the least values, then each scaling
   * state's.
   */
  private final double[][][] noises;

  private final List<Splitting> splittings = new ArrayList<>();
  private final double[][] state;
  private final double[][] next;
  private final double[][] moves;
  private final double[] normals;
  private final double[] deviations;
  private UniformRandomProvider uniform = () -> 0;

  /**
   * For {@code dv = (m − κv) dt + σ√v dZ}: the new root is {@code √decay (√(v + push) + σ dZ/2)}.
   */
  private record Splitting(int state, double push, double decay) {}

  SpotPaths(SpotDiffusion kernel, Experiment experiment, Drift measure) {
    super(experiment.width(), false);
    this.kernel = kernel;
    start = experiment.scenario.state().toArray();
    inSpot = kernel.spotLoadings();
    substeps = experiment.options.substeps();
    dt = experiment.scenario.maturity().years() / Math.max(1, experiment.steps) / substeps;
    scaling = kernel.scalingStates();
    double[][] drift =
        kernel.drift(measure == Drift.PHYSICAL ? Measure.PHYSICAL : Measure.RISK_NEUTRAL);
    double[][] constant = kernel.constantCovariance();
    double[][] lowest = constant;
    noises = new double[scaling.length + 1][][];
    int size = start.length;
    for (int j = 0; j < scaling.length; j++) {
      int k = scaling[j];
      double[][] scaled = kernel.scaledCovariance(k);
      lowest = Matrices.plus(lowest, kernel.least(k), scaled);
      noises[j + 1] = factors(Transition.exact(drift, scaled, dt).noise());
      boolean alone = IntStream.range(0, size).allMatch(i -> i == k || drift[k][i] == 0);
      if (alone && constant[k][k] == 0 && drift[k][size] > scaled[k][k] / 4) {
        splittings.add(
            new Splitting(k, dt * (drift[k][size] - scaled[k][k] / 4), Math.exp(dt * drift[k][k])));
      }
    }
    transition = Transition.exact(drift, lowest, dt);
    noises[0] = factors(transition.noise());
    state = new double[size][width];
    next = new double[size][width];
    moves = new double[size][width];
    normals = new double[width];
    deviations = new double[width];
  }

  @Override
  void restart(UniformRandomProvider random) {
    super.restart(random);
    uniform = random;
    for (int i = 0; i < state.length; i++) {
      Arrays.fill(state[i], start[i]);
    }
  }

  @Override
  void step() {
    double[] one = new double[state.length];
    for (int p = 0; p < width; p++) {
      for (int k : scaling) {
        one[k] = state[k][p];
      }
      variance[p] =
          p > 0 && scaling.length == 0
              ? variance[0]
              : kernel.varianceOf(inSpot, one) * dt * substeps;
    }
    for (int substep = 0; substep < substeps; substep++) {
      substep();
    }
    Arrays.fill(logPrice, -Matrices.dot(inSpot, start));
    for (int i = 0; i < state.length; i++) {
      add(logPrice, inSpot[i], state[i]);
    }
  }

  private void substep() {
    drawMoves();
    for (int i = 0; i < state.length; i++) {
      Arrays.fill(next[i], transition.shift()[i]);
      add(next[i], 1, moves[i]);
      for (int k = 0; k < state.length; k++) {
        add(next[i], transition.matrix()[i][k], state[k]);
      }
    }
    for (Splitting splitting : splittings) {
      int k = splitting.state();
      for (int p = 0; p < width; p++) {
        double level = Math.max(state[k][p], kernel.least(k));
        double root =
            Math.sqrt(state[k][p] + splitting.push())
                + (level > 0 ? moves[k][p] / (2 * Math.sqrt(level)) : 0);
        next[k][p] = splitting.decay() * root * root;
      }
    }
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(next[i], 0, state[i], 0, width);
    }
    if (kernel.jumps().intensity() > 0) {
      jump(kernel.jumps());
    }
  }

  private void drawMoves() {
    Arrays.stream(moves).forEach(move -> Arrays.fill(move, 0));
    for (int j = 0; j < noises.length; j++) {
      for (int p = 0; p < width; p++) {
        deviations[p] =
            j == 0
                ? 1
                : Math.sqrt(Math.max(0, state[scaling[j - 1]][p] - kernel.least(scaling[j - 1])));
      }
      for (double[] loadings : noises[j]) {
        drawNormals(normals);
        for (int p = 0; p < width; p++) {
          normals[p] *= deviations[p];
        }
        for (int i = 0; i < moves.length; i++) {
          add(moves[i], loadings[i], normals);
        }
      }
    }
  }

  private void jump(SpotDiffusion.Jumps jumps) {
    double none = Math.exp(-jumps.intensity() * dt);
    drawNormals(normals);
    for (int p = 0; p < width; p++) {
      int count = 0;
      for (double product = uniform.nextDouble(); product > none; product *= uniform.nextDouble()) {
        count++;
        state[jumps.risingState()][p] -= jumps.meanRise() * Math.log1p(-uniform.nextDouble());
      }
      state[0][p] +=
          count * jumps.mean() + Math.sqrt(count) * jumps.standardDeviation() * normals[p];
    }
  }

  /** Vectors whose outer products sum to a covariance matrix, which may be singular. */
  private static double[][] factors(double[][] covariance) {
    Matrices.Spectrum spectrum = Matrices.spectrum(covariance);
    double size = Matrices.norm(spectrum.values());
    if (Arrays.stream(spectrum.values()).anyMatch(value -> value < -1e-9 * size)) {
      throw new NumericalException(
          "The model's covariance is not positive semi-definite, so it cannot be simulated; check"
              + " the parameters.");
    }
    return IntStream.range(0, covariance.length)
        .filter(k -> spectrum.values()[k] > 1e-14 * size)
        .mapToObj(k -> Matrices.scaled(Math.sqrt(spectrum.values()[k]), spectrum.vectors()[k]))
        .toArray(double[][]::new);
  }
}
