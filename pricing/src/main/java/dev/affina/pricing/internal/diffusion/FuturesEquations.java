package dev.affina.pricing.internal.diffusion;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.internal.Loadings;
import dev.affina.simulation.Measure;
import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/**
 * The Riccati equations for {@code E[exp(−∫r) (F_T/F₀)^φ]}, where the future expires some time
 * after {@code T}. With {@code β} the loadings of the log future and {@code R} the right side of
 * their equation, the exponent obeys {@code y' = R(y + φβ) − φR(β)}, less 1 for the rate. The real
 * and imaginary parts of {@code y} come first, then {@code β}.
 */
final class FuturesEquations implements FirstOrderDifferentialEquations {

  private final SpotDiffusion kernel;
  private final Cx phi;
  private final int size;
  private final double[][] drift;

  /** The covariance that each state scales, then the constant one. */
  private final double[][][] covariances;

  FuturesEquations(SpotDiffusion kernel, Cx phi) {
    this.kernel = kernel;
    this.phi = phi;
    drift = kernel.drift(Measure.RISK_NEUTRAL);
    size = drift.length;
    covariances = new double[size + 1][0][];
    Arrays.stream(kernel.scalingStates()).forEach(k -> covariances[k] = kernel.scaledCovariance(k));
    covariances[size] = kernel.constantCovariance();
  }

  /** The solution at an option's expiry, for a future that expires {@code lag} years later. */
  static double[] start(SpotDiffusion kernel, double lag) {
    int size = kernel.stateNames().size();
    double[] start = new double[3 * size + 2];
    System.arraycopy(
        Loadings.futures(kernel, new double[] {lag}, Loadings.FINE)[0],
        0,
        start,
        2 * size + 2,
        size);
    return start;
  }

  @Override
  public int getDimension() {
    return 3 * size + 2;
  }

  @Override
  public void computeDerivatives(double t, double[] y, double[] slope) {
    Cx[] beta = new Cx[size];
    Cx[] total = new Cx[size];
    for (int i = 0; i < size; i++) {
      beta[i] = new Cx(y[2 * size + 2 + i], 0);
      total[i] = phi.times(beta[i]).plus(new Cx(y[2 * i], y[2 * i + 1]));
    }
    for (int k = 0; k <= size; k++) {
      double own = rightSide(k, beta).re();
      Cx change = rightSide(k, total).minus(phi.times(own));
      slope[2 * k] = change.re() - (k == kernel.rateState().orElse(-1) ? 1 : 0);
      slope[2 * k + 1] = change.im();
      if (k < size) {
        slope[2 * size + 2 + k] = own;
      }
    }
  }

  private Cx rightSide(int k, Cx[] loadings) {
    Cx sum = Cx.ZERO;
    for (int i = 0; i < size; i++) {
      sum = sum.plus(loadings[i].times(drift[i][k]));
      for (int j = 0; j < covariances[k].length; j++) {
        sum = sum.plus(loadings[i].times(loadings[j]).times(covariances[k][i][j] / 2));
      }
    }
    SpotDiffusion.Jumps jumps = kernel.jumps();
    if (k < size || jumps.intensity() == 0) {
      return sum;
    }
    Cx room = loadings[jumps.risingState()].times(-jumps.meanRise()).plus(1);
    Cx normal =
        loadings[0]
            .times(
                loadings[0]
                    .times(jumps.standardDeviation() * jumps.standardDeviation() / 2)
                    .plus(jumps.mean()))
            .exp();
    return room.re() > 0 ? sum.plus(normal.over(room).plus(-1).times(jumps.intensity())) : Cx.NAN;
  }
}
