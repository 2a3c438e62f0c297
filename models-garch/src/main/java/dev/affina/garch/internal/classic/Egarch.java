package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.SearchVariable;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.Arrays;
import java.util.List;

/** Nelson (1991): {@code ln h' = ω + Σ [αᵢ(|z₋ᵢ| − E|z|) + γᵢz₋ᵢ] + Σ βⱼ ln h₋ⱼ}. */
@AutoService(VarianceProvider.class)
public final class Egarch implements VarianceProvider {

  @Override
  public String id() {
    return "egarch";
  }

  @Override
  public String description() {
    return "Log variance linear in the size and the sign of past shocks (Nelson 1991)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    SearchVariable level =
        (p, data) -> (Arrays.stream(Lags.betas(p, orders)).sum() - 1) * Math.log(data.variance());
    return ParameterSpace.of(Parameter.of("omega", Unit.NONE, -0.02, "intercept").searchedAs(level))
        .and(lags(orders));
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    return Variance.ofLogarithm(
        p.get("omega"),
        Lags.betas(p, orders),
        news(Lags.alphas(p, orders), Orders.lagged(p, "gamma", orders.news()), law));
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    double persistence = orders.memory() == 0 ? 0 : 1 - draw.logBetween(0.005, 0.15);
    Parameters start =
        Parameters.empty().with("omega", (1 - persistence) * Math.log(data.variance()));
    start = Lags.spread(start, "alpha", orders.news(), draw.between(0.05, 0.25), draw);
    start = Lags.spread(start, "gamma", orders.news(), draw.between(-0.1, 0.05), draw);
    return Lags.spread(start, "beta", orders.memory(), persistence, draw);
  }

  static ParameterSpace lags(Orders orders) {
    return Lags.of(
            "alpha", orders.news(), Unit.NONE, 0.1, "weight of the shock's size", alpha -> alpha)
        .and(
            Lags.of(
                "gamma",
                orders.news(),
                Unit.NONE,
                -0.1,
                "weight of the shock itself",
                gamma -> gamma))
        .and(
            Lags.of(
                "beta",
                orders.memory(),
                Unit.NONE,
                0.5,
                "weight of the log variance",
                beta -> beta));
  }

  static List<News> news(double[] onSize, double[] onShock, Innovation law) {
    double meanSize = 2 * law.halfMoment(1, true);
    return List.of(
        News.of((e, h) -> Math.abs(e) / Math.sqrt(h) - meanSize, onSize),
        News.of((e, h) -> e / Math.sqrt(h), onShock));
  }
}
