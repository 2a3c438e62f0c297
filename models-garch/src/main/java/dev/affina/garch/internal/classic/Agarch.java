package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.VarianceProvider;
import java.util.List;

/** Engle (1990): the news is {@code α(e − γ)²}. */
@AutoService(VarianceProvider.class)
public final class Agarch extends Asymmetric {

  public Agarch() {
    super(Unit.VOLATILITY, 0.3);
  }

  @Override
  public String id() {
    return "agarch";
  }

  @Override
  public String description() {
    return "GARCH with news centred on a constant (Engle 1990)";
  }

  @Override
  List<News> news(int index, double alpha, double gamma, Innovation law) {
    return List.of(
        News.ofResidual(e -> (e - gamma) * (e - gamma), Lags.only(index, alpha))
            .withMean(gamma * gamma, 1));
  }
}
