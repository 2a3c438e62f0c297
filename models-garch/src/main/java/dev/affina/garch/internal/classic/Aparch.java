package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Nesting;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Ding, Granger and Engle (1993): {@code σ'^δ = ω + Σ αᵢ(|e₋ᵢ| − γᵢe₋ᵢ)^δ + Σ βⱼσ₋ⱼ^δ}, with {@code
 * σ = √h}.
 */
@AutoService(VarianceProvider.class)
public final class Aparch implements VarianceProvider {

  /**
   * The unit of {@code ω} is the volatility to the power {@code δ}, so it moves as that is
   * searched.
   */
  private static final SearchVariable AS_A_VARIANCE =
      new SearchVariable() {
        @Override
        public double factor(Parameters p, Observations data) {
          return Math.pow(data.variance(), 1 - p.get("delta") / 2);
        }

        @Override
        public double offset(Parameters p, Observations data) {
          return 0;
        }
      };

  @Override
  public String id() {
    return "aparch";
  }

  @Override
  public String description() {
    return "An estimated power of the volatility, with asymmetric news (Ding, Granger and Engle"
        + " 1993)";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(
            Parameter.of(
                    "omega",
                    new Unit("volatility^delta", Observations::variance),
                    0.02,
                    "intercept")
                .atLeast(0)
                .searchedAs(AS_A_VARIANCE))
        .and(Lags.alphas(orders))
        .and(
            Lags.of(
                "gamma",
                orders.news(),
                Unit.NONE,
                0.5,
                "asymmetry",
                gamma -> gamma.atLeast(-1).atMost(1)))
        .and(Lags.betas(orders.memory()))
        .and(
            ParameterSpace.of(
                Parameter.of("delta", Unit.NONE, 2, "power of the volatility")
                    .atLeast(0.2)
                    .atMost(4)));
  }

  @Override
  public Variance variance(Parameters p, Orders orders, Innovation law) {
    double delta = p.get("delta");
    double rises = law.halfMoment(delta, true);
    double falls = law.halfMoment(delta, false);
    List<News> news = new ArrayList<>();
    for (int i = 0; i < orders.news(); i++) {
      double gamma = p.get("gamma" + (i + 1));
      News.Power power =
          new News.Power(delta, Math.pow(1 - gamma, delta), Math.pow(1 + gamma, delta));
      news.add(
          News.ofPower(power, Lags.only(i, p.get("alpha" + (i + 1))))
              .withMean(0, power.onRises() * rises + power.onFalls() * falls));
    }
    return Variance.ofPower(delta, p.get("omega"), Lags.betas(p, orders), news);
  }

  @Override
  public Parameters start(Orders orders, Observations data, Draw draw) {
    double delta = draw.between(0.8, 2);
    Parameters start =
        Lags.start(orders, Math.pow(data.variance(), delta / 2), draw).with("delta", delta);
    return Lags.withAll(start, Lags.all("gamma", orders.news(), draw.between(-0.1, 0.5)));
  }

  /** At {@code δ = 2}, rises weigh {@code α(1 − γ)²} and falls {@code α(1 + γ)²}. */
  @Override
  public Optional<Nesting> nests(Orders orders) {
    return Optional.of(
        new Nesting(
            Gjr.ID,
            (gjr, start) -> {
              Parameters p = gjr.with("delta", 2);
              for (int lag = 1; lag <= orders.news(); lag++) {
                double rises = Math.sqrt(gjr.get("alpha" + lag));
                double falls = Math.sqrt(gjr.get("alpha" + lag) + gjr.get("gamma" + lag));
                p =
                    p.with("alpha" + lag, Math.pow((rises + falls) / 2, 2))
                        .with("gamma" + lag, (falls - rises) / (falls + rises));
              }
              return p;
            }));
  }
}
