package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A variance recursion: the threshold GARCH of Zakoian (1994), with {@code σ = √h}.
 *
 * <pre>σ' = ω + α₊ max(e, 0) + α₋ max(−e, 0) + βσ</pre>
 *
 * <p>Affina composes it with every installed mean and innovation law.
 */
@AutoService(VarianceProvider.class)
public final class ThresholdGarch implements VarianceProvider {
  @Override
  public String id() {
    return "threshold-garch";
  }

  @Override
  public String description() {
    return "Volatility linear in past rises and falls (Zakoian 1994)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    List<Parameter> table = new ArrayList<>();
    table.add(Parameter.of("omega", Unit.VOLATILITY, 0.03, "intercept").atLeast(0));
    for (int lag = 1; lag <= orders.news(); lag++) {
      table.add(weight("rise", lag, 0.04 / orders.news()));
      table.add(weight("fall", lag, 0.16 / orders.news()));
    }
    for (int lag = 1; lag <= orders.memory(); lag++) {
      table.add(weight("beta", lag, 0.89 / orders.memory()));
    }
    return ParameterSpace.of(table);
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    // Each news term's mean is a multiple of σ, which the law knows.
    News rises =
        News.ofResidual(e -> Math.max(e, 0), Orders.lagged(p, "rise", orders.news()))
            .withMean(0, law.halfMoment(1, true));
    News falls =
        News.ofResidual(e -> Math.max(-e, 0), Orders.lagged(p, "fall", orders.news()))
            .withMean(0, law.halfMoment(1, false));
    return Variance.ofPower(
        1, p.get("omega"), Orders.lagged(p, "beta", orders.memory()), List.of(rises, falls));
  }

  /** Less memory leaves more to the intercept, which keeps the level near that of the data. */
  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    double forgotten = draw.logBetween(0.002, 0.5);
    Map<String, Double> values = parameters(orders).typical(data).toMap();
    values.replaceAll((name, value) -> name.startsWith("beta") ? value * (1 - forgotten) : value);
    return Parameters.of(values)
        .with("omega", (0.03 + 0.89 * forgotten) * Math.sqrt(data.variance()));
  }

  private static Parameter weight(String stem, int lag, double typical) {
    return Parameter.of(stem + lag, Unit.NONE, typical, "weight at lag " + lag).atLeast(0);
  }
}
