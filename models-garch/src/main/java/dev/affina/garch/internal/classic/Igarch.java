package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Engle and Bollerslev (1986): {@link Garch} whose last {@code β} makes the weights sum to 1. */
@AutoService(VarianceProvider.class)
public final class Igarch implements VarianceProvider {

  @Override
  public String id() {
    return "igarch";
  }

  @Override
  public String description() {
    return "GARCH whose weights sum to 1 (Engle and Bollerslev 1986)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    if (orders.memory() == 0) {
      throw new InvalidInputException(
          "Model igarch needs a lag of the variance; give an order such as 1,1.");
    }
    return ParameterSpace.of(Lags.OMEGA)
        .and(Lags.alphas(orders))
        .and(Lags.betas(orders.memory() - 1))
        .where(new Constraint("last-beta", "the implied last beta > 0", p -> lastBeta(p, orders)));
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    double[] betas = Arrays.copyOf(Orders.lagged(p, "beta", orders.memory() - 1), orders.memory());
    betas[orders.memory() - 1] = lastBeta(p, orders);
    return Variance.of(p.get("omega"), betas, List.of(Garch.squares(Lags.alphas(p, orders))));
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    Map<String, Double> values = Lags.start(orders, data.variance() / 2, draw).toMap();
    values.remove("beta" + orders.memory());
    return Parameters.of(values);
  }

  @Override
  public boolean reverts() {
    return false;
  }

  private static double lastBeta(Parameters p, Orders orders) {
    return 1
        - Arrays.stream(Lags.alphas(p, orders)).sum()
        - Arrays.stream(Orders.lagged(p, "beta", orders.memory() - 1)).sum();
  }
}
