package dev.affina.estimation.internal.fit;

import dev.affina.data.Returns;
import dev.affina.error.NumericalException;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Matrices;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.recursion.Mean;
import dev.affina.recursion.Recursion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Least squares for the mean of a classic GARCH model, with the variances taken as known. */
final class MeanRegression {

  private final ModelProvider model;
  private final Returns returns;
  private final double[] y;
  private final Parameters typical;
  private final List<String> names = new ArrayList<>();
  private final List<String> premiumNames = new ArrayList<>();

  /** The new parameters, the returns less their mean, and the mean's standard errors. */
  record Result(
      Parameters parameters,
      Returns residuals,
      Map<Method, Map<String, StandardError>> standardErrors) {}

  /** Finds the free parameters of the mean by moving each in turn. */
  MeanRegression(ModelProvider model, Returns returns, Set<String> fixed) {
    this.model = model;
    this.returns = returns;
    y = returns.values();
    typical = model.parameters().typical(returns);
    double[] variances =
        IntStream.range(0, y.length).mapToDouble(t -> returns.variance() * (1 + t % 3)).toArray();
    for (String name : typical.names()) {
      Parameters moved = typical.with(name, 0.9 * typical.get(name));
      if (!fixed.contains(name)
          && !Arrays.equals(means(moved, variances), means(typical, variances))) {
        names.add(name);
        if (!lessPremium(moved, variances).equals(lessPremium(typical, variances))) {
          premiumNames.add(name);
        }
      }
    }
  }

  List<String> names() {
    return names;
  }

  List<String> premiumNames() {
    return premiumNames;
  }

  Returns lessPremium(Parameters values, double[] variances) {
    Mean mean = mean(values);
    return Returns.of(
        IntStream.range(0, y.length).mapToDouble(t -> y[t] - mean.premium(variances[t])).toArray());
  }

  /** One step of Gauss and Newton, which is exact for a mean that is linear in its parameters. */
  Result fit(Parameters values, double[] variances) {
    double[] base = means(values, variances);
    double[][] regressors =
        names.stream()
            .map(
                name ->
                    Matrices.scaled(
                        1e3,
                        Matrices.plus(
                            means(
                                values.with(name, values.get(name) + 1e-3 * typical.get(name)),
                                variances),
                            -1,
                            base)))
            .toArray(double[][]::new);
    double[][] whitening =
        Matrices.inverseCholesky(Matrices.dots(regressors, regressors))
            .orElseThrow(
                () ->
                    new NumericalException(
                        "The fitted variance is constant, so the premium cannot be told from the"
                            + " intercept; fit a constant mean."));
    double[][] root = Matrices.transpose(whitening);
    double[][] inverse = Matrices.dots(root, root);
    double[][] influence = Matrices.dots(inverse, Matrices.transpose(regressors));
    double[] change = Matrices.times(influence, Matrices.plus(y, -1, base));
    Parameters fitted = values;
    for (int i = 0; i < change.length; i++) {
      fitted =
          fitted.with(
              names.get(i), values.get(names.get(i)) + change[i] * typical.get(names.get(i)));
    }
    double[] residuals = Matrices.plus(y, -1, means(fitted, variances));
    Map<String, StandardError> white = new HashMap<>();
    Map<String, StandardError> none = new HashMap<>();
    for (int i = 0; i < change.length; i++) {
      double[] row = influence[i];
      double variance =
          IntStream.range(0, y.length).mapToDouble(t -> Math.pow(row[t] * residuals[t], 2)).sum();
      white.put(
          names.get(i),
          new StandardError.Found(Math.sqrt(variance) * Math.abs(typical.get(names.get(i)))));
      none.put(names.get(i), new StandardError.Missing("estimated by least squares"));
    }
    return new Result(
        fitted,
        Returns.of(residuals),
        Map.of(Method.ROBUST, white, Method.HESSIAN, none, Method.OUTER_PRODUCT, none));
  }

  private double[] means(Parameters values, double[] variances) {
    Mean mean = mean(values);
    double[] lags = mean.autoregressive();
    double average = Matrices.sum(y) / returns.size();
    double[] means = new double[y.length];
    for (int t = 0; t < y.length; t++) {
      means[t] = mean.intercept() + mean.premium(variances[t]);
      for (int i = 0; i < lags.length; i++) {
        means[t] += lags[i] * (t > i ? y[t - 1 - i] : average);
      }
    }
    return means;
  }

  private Mean mean(Parameters values) {
    return ((Recursion) model.kernel(values)).mean();
  }
}
