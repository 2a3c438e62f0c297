package dev.affina.garch.internal.classic;

import dev.affina.model.Draw;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Orders;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Parameter tables and starting values with an entry for each lag. */
final class Lags {

  static final Parameter OMEGA = Parameter.of("omega", Unit.VARIANCE, 0.02, "intercept").atLeast(0);

  private Lags() {}

  /** "alpha1", "alpha2" and so on, each described by what it weighs. */
  static ParameterSpace of(
      String stem,
      int count,
      Unit unit,
      double typical,
      String what,
      UnaryOperator<Parameter> bounds) {
    return ParameterSpace.of(
        IntStream.rangeClosed(1, count)
            .mapToObj(
                lag ->
                    bounds.apply(Parameter.of(stem + lag, unit, typical, what + " at lag " + lag)))
            .toList());
  }

  static ParameterSpace alphas(Orders orders) {
    return of("alpha", orders.news(), Unit.NONE, 0.1, "weight of news", alpha -> alpha.atLeast(0));
  }

  static ParameterSpace betas(int count) {
    return of("beta", count, Unit.NONE, 0.5, "weight of the variance", beta -> beta.atLeast(0));
  }

  static double[] alphas(Parameters p, Orders orders) {
    return Orders.lagged(p, "alpha", orders.news());
  }

  static double[] betas(Parameters p, Orders orders) {
    return Orders.lagged(p, "beta", orders.memory());
  }

  /** Weights that are zero but at one lag, for news whose shape differs by lag. */
  static double[] only(int index, double weight) {
    double[] weights = new double[index + 1];
    weights[index] = weight;
    return weights;
  }

  static Map<String, Double> all(String stem, int count, double value) {
    return IntStream.rangeClosed(1, count)
        .boxed()
        .collect(Collectors.toMap(lag -> stem + lag, lag -> value));
  }

  /** Adds parameters that share a total at random. */
  static Parameters spread(Parameters start, String stem, int count, double total, Draw draw) {
    double[] shares =
        IntStream.range(0, count).mapToDouble(lag -> draw.logBetween(0.1, 1)).toArray();
    Parameters result = start;
    for (int lag = 1; lag <= count; lag++) {
      result = result.with(stem + lag, total * shares[lag - 1] / Arrays.stream(shares).sum());
    }
    return result;
  }

  /** A plain GARCH whose long-run level is the given one. */
  static Parameters start(Orders orders, double level, Draw draw) {
    double persistence =
        orders.memory() == 0 ? draw.between(0.2, 0.7) : 1 - draw.logBetween(0.001, 0.6);
    double news = orders.memory() == 0 ? persistence : draw.logBetween(0.02, 0.35);
    Parameters start = Parameters.empty().with("omega", level * (1 - persistence));
    return spread(
        spread(start, "alpha", orders.news(), news, draw),
        "beta",
        orders.memory(),
        persistence - news,
        draw);
  }

  static Parameters withAll(Parameters start, Map<String, Double> more) {
    Map<String, Double> values = start.toMap();
    values.putAll(more);
    return Parameters.of(values);
  }
}
