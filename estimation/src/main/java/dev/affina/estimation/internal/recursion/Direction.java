package dev.affina.estimation.internal.recursion;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.recursion.Mean;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The derivatives by one parameter of what a kernel declares. For a function, that is only whether
 * it moves at a few of the returns.
 *
 * @param weights for each kind of news, the derivatives of its weights
 * @param shapes for each kind of news, those of a power's three numbers or of a function's probes
 */
@SuppressWarnings("ArrayRecordComponent")
record Direction(
    double meanIntercept,
    double intercept,
    double power,
    double[] autoregressive,
    double[] memory,
    boolean movesLaw,
    boolean movesPremium,
    double[][] weights,
    double[][] shapes) {

  private static final int NEWS = 5;

  /** The derivatives by each parameter. */
  static List<Direction> all(Likelihood.Point point, int count, Pass pass) {
    Probes probes = new Probes(pass);
    List<double[]> layout = probes.numbers(pass.kernel);
    List<Direction> directions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] flat =
          point.slopes(i, kernel -> Matrices.concatenate(probes.numbers((Recursion) kernel)));
      double[][] parts = new double[layout.size()][];
      for (int j = 0, from = 0; j < parts.length; from += parts[j++].length) {
        parts[j] = Arrays.copyOfRange(flat, from, from + layout.get(j).length);
      }
      int kinds = pass.kinds.size();
      directions.add(
          new Direction(
              parts[0][0],
              parts[0][1],
              parts[0][2],
              parts[1],
              parts[2],
              moves(parts[3]),
              moves(parts[4]),
              Arrays.copyOfRange(parts, NEWS, NEWS + kinds),
              Arrays.copyOfRange(parts, NEWS + kinds, parts.length)));
    }
    return directions;
  }

  static boolean moves(double[] derivatives) {
    for (double derivative : derivatives) {
      if (derivative != 0) {
        return true;
      }
    }
    return false;
  }

  boolean movesMean() {
    return meanIntercept != 0 || movesPremium || moves(autoregressive);
  }

  boolean movesNews() {
    for (double[] shape : shapes) {
      if (moves(shape)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the mean's intercept moves, and nothing else that takes a pass over the returns. */
  boolean onlyShiftsMean() {
    return meanIntercept != 0
        && power == 0
        && !movesPremium
        && !moves(autoregressive)
        && !movesNews();
  }

  /** The arguments at which functions are compared. */
  private record Probes(double[] z, double[] residuals, double[] variances) {

    Probes(Pass pass) {
      this(at(pass, t -> pass.z[t]), at(pass, t -> pass.residuals[t]), at(pass, pass::variance));
    }

    /** What a kernel declares, in the order of the record. */
    List<double[]> numbers(Recursion kernel) {
      Variance variance = kernel.variance();
      Mean mean = kernel.mean();
      List<double[]> parts = new ArrayList<>();
      parts.add(new double[] {mean.intercept(), variance.intercept(), variance.power()});
      parts.add(mean.autoregressive());
      parts.add(variance.memory());
      parts.add(new double[] {kernel.law().sumOfLogDensities(z)});
      double[] premiums = new double[z.length];
      for (int j = 0; mean.hasPremium() && j < z.length; j++) {
        premiums[j] = mean.premium(variances[j]);
      }
      parts.add(premiums);
      for (News kind : variance.news()) {
        parts.add(kind.weights());
      }
      for (News kind : variance.news()) {
        parts.add(shape(kind));
      }
      return parts;
    }

    private double[] shape(News kind) {
      if (kind.power().isPresent()) {
        News.Power power = kind.power().get();
        return new double[] {power.exponent(), power.onRises(), power.onFalls()};
      }
      double[] values = new double[z.length];
      Arrays.setAll(values, j -> kind.value(residuals[j], variances[j]));
      return values;
    }

    private static double[] at(Pass pass, IntToDoubleFunction quantity) {
      double[] values = new double[pass.sample.probes.length];
      Arrays.setAll(values, j -> quantity.applyAsDouble(pass.sample.probes[j]));
      return values;
    }
  }
}
