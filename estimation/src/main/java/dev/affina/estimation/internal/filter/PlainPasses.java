package dev.affina.estimation.internal.filter;

import dev.affina.internal.Matrices;
import java.util.Arrays;

/**
 * The passes for any number of states and shocks, written to be read.
 *
 * <p>With {@code u = e/h}, a shock in the return is taken as {@code √v Z = v u}, and its square as
 * {@code Z² = v u² + κ(1 − v/h)}. With {@code κ = 1} both are conditional means; with {@code κ = 0}
 * the square is that of the mean. For one shock {@code v = h}, and both are exact.
 */
final class PlainPasses implements Passes {

  private final double kappa;

  PlainPasses(double kappa) {
    this.kappa = kappa;
  }

  @Override
  public int rows(Coefficients model) {
    return model.states;
  }

  @Override
  public double forward(Coefficients model, Trajectory path) {
    double[] state = model.start.clone();
    double[] v = new double[model.shocks];
    double squares = 0;
    for (int i = 0; i < model.states; i++) {
      path.states[i][0] = state[i];
    }
    for (int t = 0; t < path.size(); t++) {
      double h = variances(model, path, t, state, v);
      double precision = 1 / h;
      path.precisions[t] = precision;
      if (Double.isNaN(h)) {
        return Double.NaN;
      }
      double u = path.excess[t] * precision - model.lambda;
      squares += u * u * h;
      for (int i = 0; i < model.states; i++) {
        double next = model.w[i] + Matrices.dot(model.m[i], state);
        for (int j = 0; j < model.shocks; j++) {
          next += model.a[j][i] * square(v[j], u, precision) + model.b[j][i] * v[j] * u;
        }
        path.states[i][t + 1] = next;
      }
    }
    return squares;
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    Coefficients by = new Coefficients(model.states, model.shocks);
    double[] state = new double[model.states];
    double[] v = new double[model.shocks];
    double[] byV = new double[model.shocks];
    double[] byNext = new double[model.states];
    for (int t = path.size() - 1; t >= 0; t--) {
      double h = variances(model, path, t, state, v);
      double precision = path.precisions[t];
      double u = path.excess[t] * precision - model.lambda;
      double byU = -u * h;
      double byH = -0.5 * (precision + u * u);
      for (int j = 0; j < model.shocks; j++) {
        double bySquare = Matrices.dot(model.a[j], byNext);
        double byInnovation = Matrices.dot(model.b[j], byNext);
        Matrices.addTo(by.a[j], square(v[j], u, precision), byNext);
        Matrices.addTo(by.b[j], v[j] * u, byNext);
        byU += v[j] * (2 * u * bySquare + byInnovation);
        byH += bySquare * kappa * v[j] * precision * precision;
        byV[j] = bySquare * (u * u - kappa * precision) + byInnovation * u;
      }
      byH -= byU * path.excess[t] * precision * precision;
      by.lambda -= byU;
      Matrices.addTo(by.w, 1, byNext);
      Matrices.addOuter(by.m, 1, byNext, state);

      double[] byState = by.start;
      Arrays.fill(byState, 0);
      for (int i = 0; i < model.states; i++) {
        Matrices.addTo(byState, byNext[i], model.m[i]);
      }
      for (int j = 0; j < model.shocks; j++) {
        Matrices.addTo(byState, byV[j] + byH, model.c[j]);
        Matrices.addTo(by.c[j], byV[j] + byH, state);
      }
      System.arraycopy(byState, 0, byNext, 0, model.states);
    }
    return by;
  }

  private double square(double v, double u, double precision) {
    return v * u * u + kappa * (1 - v * precision);
  }

  /**
   * Loads a step's state and shock variances, and returns their sum, or NaN if one is not positive.
   */
  private static double variances(
      Coefficients model, Trajectory path, int t, double[] state, double[] v) {
    for (int i = 0; i < state.length; i++) {
      state[i] = path.states[i][t];
    }
    double h = 0;
    for (int j = 0; j < v.length; j++) {
      v[j] = Matrices.dot(model.c[j], state);
      h += v[j] > 0 ? v[j] : Double.NaN;
    }
    return h;
  }
}
