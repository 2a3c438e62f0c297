package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.Constraint;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Orders;
import dev.affina.recursion.VarianceProvider;
import java.util.List;

/** Glosten, Jagannathan and Runkle (1993): the news is {@code (α + γ 1[e < 0]) e²}. */
@AutoService(VarianceProvider.class)
public final class Gjr extends Asymmetric {

  static final String ID = "gjr";

  public Gjr() {
    super(Unit.NONE, 0.1);
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "GARCH with extra weight on falls (Glosten, Jagannathan and Runkle 1993)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    ParameterSpace space = super.parameters(orders);
    for (int lag = 1; lag <= orders.news(); lag++) {
      String alpha = "alpha" + lag;
      String gamma = "gamma" + lag;
      space =
          space.where(
              new Constraint(
                  "falls-" + lag,
                  alpha + " + " + gamma + " > 0",
                  p -> p.get(alpha) + p.get(gamma)));
    }
    return space;
  }

  @Override
  List<News> news(int index, double alpha, double gamma, Innovation law) {
    News falls = News.ofPower(new News.Power(2, 0, 1), Lags.only(index, gamma));
    return List.of(
        Garch.squares(Lags.only(index, alpha)), falls.withMean(0, law.halfMoment(2, false)));
  }
}
