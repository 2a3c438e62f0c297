package dev.affina.estimation.internal.filter;

import dev.affina.internal.Matrices;

/**
 * {@link PlainPasses} unrolled for one shock and up to three states, so that everything stays in
 * registers. Smaller models are padded with zeros, which costs little: the division sets the pace.
 */
final class OneShockPasses implements Passes {

  private static final int WIDTH = 3;

  static boolean fits(Coefficients model) {
    return model.shocks == 1 && model.states <= WIDTH;
  }

  @Override
  public int rows(Coefficients model) {
    return WIDTH;
  }

  @Override
  public double forward(Coefficients model, Trajectory path) {
    Triple w = Triple.of(model.w);
    Triple a = Triple.of(model.a[0]);
    Triple b = Triple.of(model.b[0]);
    Triple c = Triple.of(model.c[0]);
    Triple m0 = Triple.row(model.m, 0);
    Triple m1 = Triple.row(model.m, 1);
    Triple m2 = Triple.row(model.m, 2);
    Triple start = Triple.of(model.start);
    double[] excess = path.excess;
    double[] precisions = path.precisions;
    double[] path0 = path.states[0];
    double[] path1 = path.states[1];
    double[] path2 = path.states[2];
    double lambda = model.lambda;
    double s0 = start.x();
    double s1 = start.y();
    double s2 = start.z();
    path0[0] = s0;
    path1[0] = s1;
    path2[0] = s2;
    double squares = 0;
    for (int t = 0; t < excess.length; t++) {
      double h = c.dot(s0, s1, s2);
      if (!(h > 0)) {
        precisions[t] = Double.NaN;
        return Double.NaN;
      }
      double precision = 1 / h;
      double error = excess[t] - lambda * h;
      double square = error * error * precision;
      squares += square;
      double next0 = w.x() + m0.dot(s0, s1, s2) + b.x() * error + a.x() * square;
      double next1 = w.y() + m1.dot(s0, s1, s2) + b.y() * error + a.y() * square;
      s2 = w.z() + m2.dot(s0, s1, s2) + b.z() * error + a.z() * square;
      s0 = next0;
      s1 = next1;
      precisions[t] = precision;
      path0[t + 1] = s0;
      path1[t + 1] = s1;
      path2[t + 1] = s2;
    }
    return squares;
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    Triple a = Triple.of(model.a[0]);
    Triple b = Triple.of(model.b[0]);
    Triple c = Triple.of(model.c[0]);
    double[][] columns = Matrices.transpose(model.m);
    Triple m0 = Triple.row(columns, 0);
    Triple m1 = Triple.row(columns, 1);
    Triple m2 = Triple.row(columns, 2);
    Triple.Sum byW = new Triple.Sum();
    Triple.Sum byA = new Triple.Sum();
    Triple.Sum byB = new Triple.Sum();
    Triple.Sum byC = new Triple.Sum();
    Triple.Sum byM0 = new Triple.Sum();
    Triple.Sum byM1 = new Triple.Sum();
    Triple.Sum byM2 = new Triple.Sum();
    double[] path0 = path.states[0];
    double[] path1 = path.states[1];
    double[] path2 = path.states[2];
    double lambda = model.lambda;
    double byLambda = 0;
    double g0 = 0;
    double g1 = 0;
    double g2 = 0;
    for (int t = path.size() - 1; t >= 0; t--) {
      double s0 = path0[t];
      double s1 = path1[t];
      double s2 = path2[t];
      double h = c.dot(s0, s1, s2);
      double error = path.excess[t] - lambda * h;
      double u = error * path.precisions[t];
      double bySquare = a.dot(g0, g1, g2) - 0.5;
      double byError = b.dot(g0, g1, g2) + 2 * u * bySquare;
      double byH = -0.5 * path.precisions[t] - u * u * bySquare - lambda * byError;
      byLambda -= byError * h;
      byW.add(1, g0, g1, g2);
      byA.add(u * error, g0, g1, g2);
      byB.add(error, g0, g1, g2);
      byC.add(byH, s0, s1, s2);
      byM0.add(g0, s0, s1, s2);
      byM1.add(g1, s0, s1, s2);
      byM2.add(g2, s0, s1, s2);
      double previous0 = m0.dot(g0, g1, g2) + c.x() * byH;
      double previous1 = m1.dot(g0, g1, g2) + c.y() * byH;
      g2 = m2.dot(g0, g1, g2) + c.z() * byH;
      g0 = previous0;
      g1 = previous1;
    }
    Coefficients by = new Coefficients(model.states, 1);
    by.lambda = byLambda;
    byW.writeTo(by.w);
    byA.writeTo(by.a[0]);
    byB.writeTo(by.b[0]);
    byC.writeTo(by.c[0]);
    byM0.writeRow(by.m, 0);
    byM1.writeRow(by.m, 1);
    byM2.writeRow(by.m, 2);
    new Triple(g0, g1, g2).writeTo(by.start);
    return by;
  }
}
