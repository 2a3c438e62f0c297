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
      double y = path.excess[t];
      double u = y * precision - lambda;
      squares += u * u * (v0 + v1);
      double next0 = step(first, v0, v1, y, precision, lambda);
      v1 = step(second, v0, v1, y, precision, lambda);
      v0 = next0;
      path.precisions[t] = precision;
      path0[t + 1] = v0;
      path1[t + 1] = v1;
    }
    return squares;
  }

  /** A polynomial in the precision, whose coefficients are found while the division runs. */
  private double step(Equation e, double v0, double v1, double y, double precision, double lambda) {
    double a = e.a0() * v0 + e.a1() * v1;
    double b = e.b0() * v0 + e.b1() * v1 - lambda * a;
    double constant = e.w() + kappa * (e.a0() + e.a1()) + e.m0() * v0 + e.m1() * v1 - lambda * b;

    return (constant + (b * y - a * (lambda * y + kappa)) * precision)
        + a * y * y * (precision * precision);
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    Equation first = Equation.of(model, 0);
    Equation second = Equation.of(model, 1);
    // Each sum holds the parts by one coefficient's entries in M, a and b.
    Triple.Sum by00 = new Triple.Sum();
    Triple.Sum by01 = new Triple.Sum();
    Triple.Sum by10 = new Triple.Sum();
    Triple.Sum by11 = new Triple.Sum();
    double byW0 = 0;
    double byW1 = 0;
    double byC00 = 0;
    double byC01 = 0;
    double byC10 = 0;
    double byC11 = 0;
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
      by00.add(g0 * v0, 1, news, u);
      by01.add(g0 * v1, 1, news, u);
      by10.add(g1 * v0, 1, news, u);
      by11.add(g1 * v1, 1, news, u);
      byW0 += g0;
      byW1 += g1;
      double bySquare0 = first.a0() * g0 + second.a0() * g1;
      double bySquare1 = first.a1() * g0 + second.a1() * g1;
      double byInnovation0 = first.b0() * g0 + second.b0() * g1;
      double byInnovation1 = first.b1() * g0 + second.b1() * g1;
      double byNews = bySquare0 * v0 + bySquare1 * v1;
      double byDrift = (byInnovation0 * v0 - u * (v0 + v1)) + byInnovation1 * v1;
      byLambda -= 2 * u * byNews + byDrift;
      // The terms are grouped so that as little as possible waits for the step before.
      double uByH = -path.excess[t] * precision * precision;
      double byH =
          byNews * (2 * u * uByH + kappa * precision * precision)
              + (byDrift * uByH - 0.5 * (precision + u * u));
      double own0 = bySquare0 * news + byInnovation0 * u;
      double own1 = bySquare1 * news + byInnovation1 * u;
      byC00 += (own0 + byH) * v0;
      byC01 += (own0 + byH) * v1;
      byC10 += (own1 + byH) * v0;
      byC11 += (own1 + byH) * v1;
      double previous0 = first.m0() * g0 + second.m0() * g1 + own0 + byH;
      g1 = first.m1() * g0 + second.m1() * g1 + own1 + byH;
      g0 = previous0;
    }
    Coefficients by = new Coefficients(2, 2);
    by.lambda = byLambda;
    new Triple(g0, g1, 0).writeTo(by.start);
    by.w[0] = byW0;
    by.w[1] = byW1;
    by.c[0] = new double[] {byC00, byC01};
    by.c[1] = new double[] {byC10, byC11};
    write(0, 0, by00.total(), by);
    write(0, 1, by01.total(), by);
    write(1, 0, by10.total(), by);
    write(1, 1, by11.total(), by);
    return by;
  }

  private void write(int state, int source, Triple sums, Coefficients by) {
    by.m[state][source] = sums.x();
    by.a[source][state] = sums.y() + kappa * by.w[state];
    by.b[source][state] = sums.z();
  }
}
