package dev.affina.estimation.internal.kalman;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Loadings;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.internal.Transition;
import dev.affina.simulation.Measure;

/**
 * Every number of a kernel that the filter uses, in one array, so that a gradient can have the same
 * layout. Fewer than four states are padded with ones that nothing touches.
 */
final class StateSpace {

  final int size;
  final int[] scaling;
  final double[] values;

  /** Where each part begins. The transition's matrix begins at 0, and matrices are by rows. */
  final int shift;

  final int prior;
  final int least;

  /** The step's constant covariance, then the one that each scaling state multiplies. */
  final int noise;

  final int errors;

  /** Rows of {@code size + 1}: the loadings, then the constant. */
  final int loadings;

  StateSpace(SpotDiffusion kernel, Measurements data) {
    int states = kernel.stateNames().size();
    size = Math.max(4, states);
    scaling = kernel.scalingStates();
    shift = size * size;
    prior = shift + size;
    least = prior + size;
    noise = least + scaling.length;
    errors = noise + size * size * (1 + scaling.length);
    loadings = errors + data.series;
    values =
        new double[loadings + (size + 1) * (data.futuresYears.length + data.yieldYears.length)];
    writeDynamics(kernel, data);
    for (int i = 0; i < data.series; i++) {
      values[errors + i] = kernel.errorVariance(data.names.get(i));
    }
    int row = 0;
    for (double[] futures : Loadings.futures(kernel, data.futuresYears, Loadings.DAILY)) {
      writeRow(row++, 1, futures);
    }
    double[][] bonds =
        data.yieldYears.length == 0
            ? new double[0][]
            : Loadings.bonds(kernel, data.yieldYears, Loadings.DAILY);
    for (int m = 0; m < bonds.length; m++) {
      writeRow(row++, -1 / data.yieldYears[m], bonds[m]);
    }
  }

  /** Raises each scaling state to its least value. */
  void project(double[] state) {
    for (int j = 0; j < scaling.length; j++) {
      state[scaling[j]] = Math.max(state[scaling[j]], values[least + j]);
    }
  }

  private void writeDynamics(SpotDiffusion kernel, Measurements data) {
    double[][] drift = kernel.drift(Measure.PHYSICAL);
    double[][] covariance = kernel.constantCovariance();
    addJumpMoments(kernel.jumps(), drift, covariance);
    double h = data.step;
    int states = drift.length;
    Transition step =
        scaling.length == 0 && !kernel.prefersEuler()
            ? Transition.exact(drift, covariance, h)
            : Transition.euler(drift, covariance, h);
    write(0, 1, step.matrix());
    write(noise, 1, step.noise());
    for (int i = 0; i < states; i++) {
      values[shift + i] = step.shift()[i];
      values[prior + i] = kernel.isLogPrice(i) ? data.firstLogPrice : 0;
    }
    for (int j = 0; j < scaling.length; j++) {
      int k = scaling[j];
      write(noise + (j + 1) * size * size, h, kernel.scaledCovariance(k));
      values[least + j] = kernel.least(k);
      // The mean of the splitting scheme, (4.26) of Tezza's thesis, which cannot turn negative.
      double decay = Math.exp(h * drift[k][k]);
      values[k * size + k] = decay;
      values[shift + k] *= decay;
      values[prior + k] = drift[k][k] < 0 ? Math.min(1, -drift[k][states] / drift[k][k]) : 1;
    }
    data.panel
        .priorMeans()
        .forEach(
            (name, mean) -> {
              if (!kernel.stateNames().contains(name)) {
                throw new InvalidInputException(
                    "The prior names '"
                        + name
                        + "', but the states are "
                        + Text.list(kernel.stateNames(), "and")
                        + ".");
              }
              values[prior + kernel.stateNames().indexOf(name)] = mean;
            });
  }

  /** A Gaussian filter sees only the jumps' mean and covariance. */
  private static void addJumpMoments(
      SpotDiffusion.Jumps jumps, double[][] drift, double[][] covariance) {
    double[] mean = new double[drift.length];
    mean[0] = jumps.mean();
    mean[jumps.risingState()] += jumps.meanRise();
    for (int i = 0; i < mean.length; i++) {
      drift[i][mean.length] += jumps.intensity() * mean[i];
    }
    Matrices.addOuter(covariance, jumps.intensity(), mean, mean);
    covariance[0][0] += jumps.intensity() * jumps.standardDeviation() * jumps.standardDeviation();
    covariance[jumps.risingState()][jumps.risingState()] +=
        jumps.intensity() * jumps.meanRise() * jumps.meanRise();
  }

  private void write(int offset, double factor, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        values[offset + i * size + j] = factor * matrix[i][j];
      }
    }
  }

  private void writeRow(int row, double factor, double[] affine) {
    for (int i = 0; i < affine.length; i++) {
      values[loadings + row * (size + 1) + (i == affine.length - 1 ? size : i)] =
          factor * affine[i];
    }
  }
}
