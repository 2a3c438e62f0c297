package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;

/**
 * Bollerslev and Mikkelsen (1996), where {@code ω} is the mean of the log variance:
 *
 * <pre>ln h' = ω + (1 − L)^(−d) (1 − β(L))⁻¹ Σ [αᵢ(|z₋ᵢ| − E|z|) + γᵢz₋ᵢ]</pre>
 */
@AutoService(VarianceProvider.class)
public final class Fiegarch implements VarianceProvider {

  @Override
  public String id() {
    return "fiegarch";
  }

  @Override
  public String description() {
    return "EGARCH with hyperbolically fading memory (Bollerslev and Mikkelsen 1996)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(
            Parameter.of("omega", Unit.NONE, -1, "mean of the log variance")
                .searchedAs((p, data) -> -Math.log(data.variance())))
        .and(Egarch.lags(orders))
        .and(
            ParameterSpace.of(
                Parameter.of("d", Unit.NONE, 0.4, "order of integration").atLeast(-0.5).atMost(1)))
        .where(LongMemory.invertible(orders));
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    double[] response = LongMemory.series(-p.get("d"), new double[0], Lags.betas(p, orders));
    return Variance.ofLogarithm(
        p.get("omega"),
        new double[0],
        Egarch.news(
            convolved(Lags.alphas(p, orders), response),
            convolved(Orders.lagged(p, "gamma", orders.news()), response),
            law));
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    Parameters start =
        new Egarch()
            .start(orders, data, draw)
            .with("omega", Math.log(data.variance()))
            .with("d", draw.between(0.2, 0.7));
    return Lags.spread(start, "beta", orders.memory(), draw.between(0.1, 0.7), draw);
  }

  @Override
  public boolean reverts() {
    return false;
  }

  @Override
  public int randomStarts(Orders orders) {
    return 1 + orders.news() + orders.memory();
  }

  private static double[] convolved(double[] weights, double[] response) {
    double[] result = new double[LongMemory.LAGS];
    for (int i = 0; i < weights.length; i++) {
      for (int k = i; k < result.length; k++) {
        result[k] += weights[i] * response[k - i];
      }
    }
    return result;
  }
}
