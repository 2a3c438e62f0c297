package dev.affina.garch.internal.classic;

import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Nesting;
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
import java.util.Optional;

/**
 * A {@link Garch} with one {@code γ} for each lag of news, which is plain GARCH where they are
 * zero.
 */
abstract class Asymmetric implements VarianceProvider {

  private final Unit unit;
  private final double typical;

  Asymmetric(Unit unit, double typical) {
    this.unit = unit;
    this.typical = typical;
  }

  /** The news of one lag, whose weights are zero at the others. */
  abstract List<News> news(int index, double alpha, double gamma, Innovation law);

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(Lags.OMEGA)
        .and(Lags.alphas(orders))
        .and(Lags.of("gamma", orders.news(), unit, typical, "asymmetry", gamma -> gamma))
        .and(Lags.betas(orders.memory()));
  }

  @Override
  public final Variance variance(Parameters p, Orders orders, Innovation law) {
    List<News> news = new ArrayList<>();
    for (int i = 0; i < orders.news(); i++) {
      news.addAll(news(i, p.get("alpha" + (i + 1)), p.get("gamma" + (i + 1)), law));
    }
    return Variance.of(p.get("omega"), Lags.betas(p, orders), news);
  }

  @Override
  public final Parameters start(Orders orders, Observations data, Draw draw) {
    return Lags.withAll(
        Lags.start(orders, data.variance(), draw), Lags.all("gamma", orders.news(), 0));
  }

  @Override
  public final Optional<Nesting> nests(Orders orders) {
    return Optional.of(Nesting.of(Garch.ID, Lags.all("gamma", orders.news(), 0)));
  }

  @Override
  public final Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }
}
