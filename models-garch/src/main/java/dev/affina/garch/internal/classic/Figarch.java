package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.Arrays;
import java.util.List;

/**
 * Baillie, Bollerslev and Mikkelsen (1996), as a weighted sum of past squared residuals:
 *
 * <pre>h = ω/(1 − β(1)) + [1 − (1 − φ(L))(1 − L)^d / (1 − β(L))] e²</pre>
 *
 * <p>The variance is positive if every weight is. That exact condition is imposed, in place of the
 * narrower sufficient ones in the literature.
 */
@AutoService(VarianceProvider.class)
public final class Figarch implements VarianceProvider {

  /** The first weights each get a constraint, since an optimum may lie on several at once. */
  private static final int SEPARATE = 4;

  @Override
  public String id() {
    return "figarch";
  }

  @Override
  public String description() {
    return "GARCH with hyperbolically fading memory (Baillie, Bollerslev and Mikkelsen 1996)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    ParameterSpace space =
        ParameterSpace.of(Lags.OMEGA)
            .and(
                Lags.of(
                    "phi",
                    orders.news(),
                    Unit.NONE,
                    0.2,
                    "short-run weight of news",
                    phi -> phi.atLeast(-1).atMost(1)))
            .and(
                ParameterSpace.of(
                    Parameter.of("d", Unit.NONE, 0.4, "order of integration").atLeast(0).atMost(1)))
            .and(Lags.betas(orders.memory()))
            .where(LongMemory.invertible(orders));
    for (int lag = 1; lag <= SEPARATE; lag++) {
      int from = lag - 1;
      int to = lag < SEPARATE ? lag : LongMemory.LAGS;
      String which = lag < SEPARATE ? "the weight of lag " + lag : "the weight of every later lag";
      space =
          space.where(
              new Constraint(
                  "weight-" + lag,
                  which + " >= 0",
                  p -> leastWeight(weights(p, orders), from, to)));
    }
    return space;
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    return Variance.of(
        p.get("omega") / (1 - Arrays.stream(Lags.betas(p, orders)).sum()),
        new double[0],
        List.of(Garch.squares(weights(p, orders))));
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    double d = draw.between(0.25, 0.65);
    double phi = draw.between(0, 0.4) * (1 - d);
    Parameters start = Parameters.empty().with("omega", 0.03 * data.variance()).with("d", d);
    start =
        Lags.withAll(
                Lags.withAll(start, Lags.all("phi", orders.news(), 0)),
                Lags.all("beta", orders.memory(), 0))
            .with("phi1", phi);
    return orders.memory() == 0 ? start : start.with("beta1", (phi + d) * draw.between(0.6, 0.95));
  }

  @Override
  public boolean reverts() {
    return false;
  }

  @Override
  public int randomStarts(Orders orders) {
    return 2 + orders.news() + orders.memory();
  }

  private static double[] weights(Parameters p, Orders orders) {
    double[] series =
        LongMemory.series(
            p.get("d"), Orders.lagged(p, "phi", orders.news()), Lags.betas(p, orders));
    double[] weights = new double[LongMemory.LAGS];
    Arrays.setAll(weights, i -> -series[i + 1]);
    return weights;
  }

  /**
   * Each weight is scaled by its lag squared, to be of order 1. The small constant admits zeros.
   */
  private static double leastWeight(double[] weights, int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      least = Math.min(least, weights[i] * (i + 1) * (i + 1));
    }
    return least + 2e-9;
  }
}
