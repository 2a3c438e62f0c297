package dev.affina.estimation.internal.filter;

import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import java.util.Arrays;
import java.util.List;

/**
 * The passes for a kernel whose rate is a state: one shock moves the return, the other moves the
 * rate, and the data show both. The log-likelihood is that of the rates plus, unless it is left
 * out, that of the returns.
 */
final class RatePasses implements Passes {

  /** The weight of the returns' part: 1 or 0. */
  private final double returnsWeight;

  RatePasses(boolean withReturns) {
    returnsWeight = withReturns ? 1 : 0;
  }

  /** Whether the rate moves by a multiple of one shock's innovation, and by no other news. */
  static boolean fits(AffineGarch kernel) {
    int rate = kernel.rateState().orElse(-1);
    List<AffineGarch.Loading> shocks = kernel.shocks();
    return rate >= 0
        && shocks.size() == 2
        && shocks.stream()
            .allMatch(shock -> shock.a()[rate] == 0 && shock.inReturn() == (shock.b()[rate] == 0))
        && shocks.get(0).inReturn() != shocks.get(1).inReturn();
  }

  @Override
  public int rows(Coefficients model) {
    return model.states;
  }

  @Override
  public double forward(Coefficients model, Trajectory path) {
    Step step = new Step(model, path);
    for (int i = 0; i < model.states; i++) {
      path.states[i][0] = model.start[i];
    }
    double squares = 0;
    for (int t = 0; t < path.size(); t++) {
      if (!step.load(t)) {
        path.precisions[t] = Double.NaN;
        return Double.NaN;
      }
      path.precisions[t] = 1 / step.variance[step.own];
      path.ratePrecisions[t] = 1 / (step.variance[step.other] * step.loading * step.loading);
      path.rateErrors[t] = step.innovation[step.other] * step.loading;
      squares += returnsWeight * step.square[step.own] + step.square[step.other];
      for (int i = 0; i < model.states; i++) {
        path.states[i][t + 1] =
            i == model.rate
                ? path.rates[t + 1]
                : model.w[i]
                    + Matrices.dot(model.m[i], step.state)
                    + model.a[0][i] * step.square[0]
                    + model.b[0][i] * step.innovation[0]
                    + model.a[1][i] * step.square[1]
                    + model.b[1][i] * step.innovation[1];
      }
    }
    return squares;
  }

  @Override
  public double logLikelihood(Trajectory path, double squares) {
    double rates = Trajectory.logNormalisers(path.ratePrecisions);
    return (returnsWeight == 0 ? rates : rates + Trajectory.logNormalisers(path.precisions))
        - squares / 2;
  }

  @Override
  public double logDensity(Coefficients model, Trajectory path, int t) {
    return returnsWeight * path.logDensity(t, model.lambda)
        + Trajectory.logDensity(path.rateErrors[t], path.ratePrecisions[t]);
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    Coefficients by = new Coefficients(model.states, 2);
    Step step = new Step(model, path);
    double[] byNext = new double[model.states];
    double[] byState = by.start;
    for (int t = path.size() - 1; t >= 0; t--) {
      step.load(t);
      Matrices.addTo(by.w, 1, byNext);
      Matrices.addOuter(by.m, 1, byNext, step.state);
      Arrays.fill(byState, 0);
      for (int i = 0; i < model.states; i++) {
        Matrices.addTo(byState, byNext[i], model.m[i]);
      }
      for (int j = 0; j < 2; j++) {
        double weight = j == step.own ? returnsWeight : 1;
        double u = step.innovation[j] / step.variance[j];
        double bySquare = Matrices.dot(model.a[j], byNext) - weight / 2;
        double byInnovation = Matrices.dot(model.b[j], byNext) + 2 * u * bySquare;
        double byVariance = -weight / 2 / step.variance[j] - u * u * bySquare;
        Matrices.addTo(by.a[j], step.square[j], byNext);
        Matrices.addTo(by.b[j], step.innovation[j], byNext);
        if (j == step.own) {
          byVariance -= model.lambda * byInnovation;
          by.lambda -= step.variance[j] * byInnovation;
        } else {
          double byDrift = -byInnovation / step.loading;
          by.w[model.rate] += byDrift;
          by.b[j][model.rate] += byDrift * step.innovation[j] - 1 / step.loading;
          Matrices.addTo(by.m[model.rate], byDrift, step.state);
          Matrices.addTo(byState, byDrift, model.m[model.rate]);
        }
        Matrices.addTo(by.c[j], byVariance, step.state);
        Matrices.addTo(byState, byVariance, model.c[j]);
      }
      // The rate comes from the data, so nothing flows back through it.
      byState[model.rate] = 0;
      System.arraycopy(byState, 0, byNext, 0, model.states);
    }
    return by;
  }

  /** One step's state, and what the data say of its two shocks. */
  private static final class Step {

    final Coefficients model;
    final Trajectory path;

    /** The shock in the return, and the shock in the rate with its multiple there. */
    final int own;

    final int other;
    final double loading;
    final double[] state;
    final double[] variance = new double[2];
    final double[] innovation = new double[2];
    final double[] square = new double[2];

    Step(Coefficients model, Trajectory path) {
      this.model = model;
      this.path = path;
      own = model.inReturn[0] ? 0 : 1;
      other = 1 - own;
      loading = model.b[other][model.rate];
      state = new double[model.states];
    }

    boolean load(int t) {
      for (int i = 0; i < state.length; i++) {
        state[i] = path.states[i][t];
      }
      variance[0] = Matrices.dot(model.c[0], state);
      variance[1] = Matrices.dot(model.c[1], state);
      innovation[own] = path.excess[t] - model.lambda * variance[own];
      innovation[other] =
          (path.rates[t + 1] - model.w[model.rate] - Matrices.dot(model.m[model.rate], state))
              / loading;
      square[0] = innovation[0] * innovation[0] / variance[0];
      square[1] = innovation[1] * innovation[1] / variance[1];
      return variance[0] > 0 && variance[1] > 0;
    }
  }
}
