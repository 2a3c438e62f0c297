package dev.affina.estimation.internal.filter;

/**
 * {@link PlainPasses} for one shock whose variance is the only state. With {@code y} the excess
 * return, a step is {@code h' = w + (b − 2λa)y + (m − λb + λ²a)h + ay²/h}, so that the next step
 * waits only for one division and one sum.
 */
final class OneStatePasses implements Passes {

  static boolean fits(Coefficients model) {
    return model.shocks == 1 && model.states == 1 && model.c[0][0] == 1;
  }

  @Override
  public int rows(Coefficients model) {
    return 1;
  }

  @Override
  public double forward(Coefficients model, Trajectory path) {
    double lambda = model.lambda;
    double w = model.w[0];
    double a = model.a[0][0];
    double onReturn = model.b[0][0] - 2 * lambda * a;
    double memory = model.m[0][0] - lambda * (model.b[0][0] - lambda * a);
    double[] variances = path.states[0];
    double h = model.start[0];
    variances[0] = h;
    double squares = 0;
    for (int t = 0; t < path.size(); t++) {
      if (!(h > 0)) {
        path.precisions[t] = Double.NaN;
        return Double.NaN;
      }
      double y = path.excess[t];
      double error = y - lambda * h;
      double next = (w + onReturn * y + memory * h) + a * y * y / h;
      path.precisions[t] = 1 / h;
      squares += error * error * path.precisions[t];
      h = next;
      variances[t + 1] = h;
    }
    return squares;
  }

  @Override
  public Coefficients backward(Coefficients model, Trajectory path) {
    double lambda = model.lambda;
    double a = model.a[0][0];
    double b = model.b[0][0];
    double m = model.m[0][0];
    double[] variances = path.states[0];
    double byW = 0;
    double byM = 0;
    double byA = 0;
    double byB = 0;
    double byC = 0;
    double byLambda = 0;
    double g = 0;
    for (int t = path.size() - 1; t >= 0; t--) {
      double h = variances[t];
      double error = path.excess[t] - lambda * h;
      double u = error * path.precisions[t];
      double squareByH = -u * (u + 2 * lambda);
      double densityByH = -0.5 * (path.precisions[t] + squareByH);
      double nextByH = a * squareByH - lambda * b;
      byW += g;
      byM += g * h;
      byA += g * u * error;
      byB += g * error;
      byC += (densityByH + g * nextByH) * h;
      byLambda += error - g * (2 * a * error + b * h);
      g = densityByH + g * (m + nextByH);
    }
    Coefficients by = new Coefficients(1, 1);
    by.w[0] = byW;
    by.m[0][0] = byM;
    by.a[0][0] = byA;
    by.b[0][0] = byB;
    by.c[0][0] = byC;
    by.lambda = byLambda;
    by.start[0] = g;
    return by;
  }
}
