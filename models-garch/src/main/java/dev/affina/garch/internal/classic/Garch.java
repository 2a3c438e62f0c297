package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.List;
import java.util.Optional;

/** Bollerslev (1986): {@code h' = ω + Σ αᵢe²₋ᵢ + Σ βⱼh₋ⱼ}. */
@AutoService(VarianceProvider.class)
public class Garch implements VarianceProvider {

  static final String ID = "garch";

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Variance linear in past squared residuals and variances (Bollerslev 1986)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(Lags.OMEGA).and(Lags.alphas(orders)).and(Lags.betas(orders.memory()));
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    return Variance.of(
        p.get("omega"), Lags.betas(p, orders), List.of(squares(Lags.alphas(p, orders))));
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    return Lags.start(orders, data.variance(), draw);
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  static News squares(double[] weights) {
    return News.ofPower(new News.Power(2, 1, 1), weights).withMean(0, 1);
  }
}
