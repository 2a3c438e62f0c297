package dev.affina.estimation.internal.filter;

import dev.affina.internal.Matrices;
import java.util.Arrays;

/**
 * {@link PlainPasses} unrolled for two shocks, each of whose variances is one of the two states.
 */
final class TwoShockPasses implements Passes {

  private final double kappa;

  TwoShockPasses(double kappa) {
    this.kappa = kappa;
  }

  /** The coefficients of one state's equation. */
  private record Equation(
      double w, double m0, double m1, double a0, double a1, double b0, double b1) {

    static Equation of(Coefficients model, int i) {
      return new Equation(
          model.w[i],
          model.m[i][0],
          model.m[i][1],
          model.a[0][i],
          model.a[1][i],
          model.b[0][i],
          model.b[1][i]);
    }
  }

  static boolean fits(Coefficients model) {
    return Arrays.deepEquals(model.c, Matrices.identity(2));
  }

  @Override
  public int rows(Coefficients model) {
    return 2;
  }

  @Override
  public double forward(Coefficients model, Trajectory path) {
    Equation first = Equation.of(model, 0);
    Equation second = Equation.of(model, 1);
    double[] path0 = path.states[0];
    double[] path1 = path.states[1];
    double lambda = model.lambda;
    double v0 = model.start[0];
    double v1 = model.start[1];
    path0[0] = v0;
    path1[0] = v1;
    double squares = 0;
    for (int t = 0; t < path.size(); t++) {
      if (!(v0 > 0 && v1 > 0)) {
        path.precisions[t] = Double.NaN;
        return Double.NaN;
      }
      double precision = 1 / (v0 + v1);
      double u = path.excess[t] * precision - lambda;
      double news = u * u - kappa * precision;
      squares += u * u * (v0 + v1);
      double next0 = step(first, v0, v1, u, news);
      v1 = step(second, v0, v1, u, news);
      v0 = next0;
      path.precisions[t] = precision;
      path0[t + 1] = v0;
      path1[t + 1] = v1;
    }
    return squares;
  }

  /** The terms are grouped so that as little as possible waits for the division. */
  private double step(Equation e, double v0, double v1, double u, double news) {
    return (e.w() + kappa * (e.a0() + e.a1()) + e.m0() * v0 + e.m1() * v1)
        + (e.b0() * v0 + e.b1() * v1) * u
        + (e.a0() * v0 + e.a1() * v1) * news;
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    Equation first = Equation.of(model, 0);
    Equation second = Equation.of(model, 1);
    // Each sum holds the parts by the first shock's coefficient, the second's, and the intercept.
    Triple.Sum byM0 = new Triple.Sum();
    Triple.Sum byM1 = new Triple.Sum();
    Triple.Sum byA0 = new Triple.Sum();
    Triple.Sum byA1 = new Triple.Sum();
    Triple.Sum byB0 = new Triple.Sum();
    Triple.Sum byB1 = new Triple.Sum();
    Triple.Sum byC0 = new Triple.Sum();
    Triple.Sum byC1 = new Triple.Sum();
    double[] path0 = path.states[0];
    double[] path1 = path.states[1];
    double byLambda = 0;
    double g0 = 0;
    double g1 = 0;
    for (int t = path.size() - 1; t >= 0; t--) {
      double v0 = path0[t];
      double v1 = path1[t];
      double precision = path.precisions[t];
      double u = path.excess[t] * precision - model.lambda;
      double news = u * u - kappa * precision;
      byM0.add(g0, v0, v1, 1);
      byM1.add(g1, v0, v1, 1);
      byA0.add(g0, kappa + v0 * news, kappa + v1 * news, 0);
      byA1.add(g1, kappa + v0 * news, kappa + v1 * news, 0);
      byB0.add(g0 * u, v0, v1, 0);
      byB1.add(g1 * u, v0, v1, 0);
      double bySquare0 = first.a0() * g0 + second.a0() * g1;
      double bySquare1 = first.a1() * g0 + second.a1() * g1;
      double byInnovation0 = first.b0() * g0 + second.b0() * g1;
      double byInnovation1 = first.b1() * g0 + second.b1() * g1;
      double byNews = bySquare0 * v0 + bySquare1 * v1;
      double byU = 2 * u * byNews + (byInnovation0 * v0 + byInnovation1 * v1 - u * (v0 + v1));
      double byH =
          precision * precision * (kappa * byNews - byU * path.excess[t])
              - 0.5 * (precision + u * u);
      byLambda -= byU;
      double byV0 = bySquare0 * news + byInnovation0 * u + byH;
      double byV1 = bySquare1 * news + byInnovation1 * u + byH;
      byC0.add(byV0, v0, v1, 0);
      byC1.add(byV1, v0, v1, 0);
      double previous0 = first.m0() * g0 + second.m0() * g1 + byV0;
      g1 = first.m1() * g0 + second.m1() * g1 + byV1;
      g0 = previous0;
    }
    Coefficients by = new Coefficients(2, 2);
    by.lambda = byLambda;
    new Triple(g0, g1, 0).writeTo(by.start);
    write(0, byM0.total(), byA0.total(), byB0.total(), by);
    write(1, byM1.total(), byA1.total(), byB1.total(), by);
    byC0.writeTo(by.c[0]);
    byC1.writeTo(by.c[1]);
    return by;
  }

  private static void write(int state, Triple byM, Triple byA, Triple byB, Coefficients by) {
    byM.writeTo(by.m[state]);
    by.w[state] = byM.z();
    by.a[0][state] = byA.x();
    by.a[1][state] = byA.y();
    by.b[0][state] = byB.x();
    by.b[1][state] = byB.y();
  }
}
