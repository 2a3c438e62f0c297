package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.VarianceProvider;
import java.util.List;

/** Engle and Ng (1993): the news is {@code α(e − γ√h)²}. */
@AutoService(VarianceProvider.class)
public final class Ngarch extends Asymmetric {

  public Ngarch() {
    super(Unit.NONE, 0.5);
  }

  @Override
  public String id() {
    return "ngarch";
  }

  @Override
  public String description() {
    return "GARCH with news centred on a multiple of the volatility (Engle and Ng 1993)";
  }

  @Override
  List<News> news(int index, double alpha, double gamma, Innovation law) {
    return List.of(
        News.of((e, h) -> Math.pow(e - gamma * Math.sqrt(h), 2), Lags.only(index, alpha))
            .withMean(0, 1 + gamma * gamma));
  }
}
