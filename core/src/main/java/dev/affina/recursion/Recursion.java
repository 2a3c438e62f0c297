package dev.affina.recursion;

import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The kernel of a classic GARCH model. Its state is the next step's variance {@code h}, then
 * whatever the later steps need of the past: earlier variances, each kind of news, and returns,
 * latest first.
 */
public record Recursion(Mean mean, Variance variance, Innovation law, Startup startup)
    implements Kernel {

  /** This kernel with another mean. */
  public Recursion withMean(Mean other) {
    return new Recursion(other, variance, law, startup);
  }

  @Override
  public String kind() {
    return "classic GARCH";
  }

  @Override
  public List<String> stateNames() {
    List<String> names = new ArrayList<>(List.of("h"));
    addLags(names, "hLag", variance.memory().length - 1);
    for (int k = 0; k < variance.news().size(); k++) {
      addLags(names, "news" + (k + 1) + "Lag", variance.news().get(k).lags() - 1);
    }
    addLags(names, "yLag", mean.autoregressive().length);
    return names;
  }

  @Override
  public double[] persistences() {
    return new double[] {variance.persistence()};
  }

  /** Rounding can leave an integrated model's persistence just short of 1. */
  @Override
  public boolean isStationary() {
    return spectralRadius() < 1 - 1e-12;
  }

  @Override
  public boolean startsFromLongRun() {
    return startup == Startup.LONG_RUN;
  }

  /** The state in which the recursion's own variable is at its mean. */
  @Override
  public double[] longRunState() {
    double x = variance.longRunMean();
    double h = variance.variance(x);
    double y = (mean.intercept() + mean.premium(h)) / (1 - Matrices.sum(mean.autoregressive()));
    return state(lag -> h, (k, lag) -> variance.news().get(k).mean(x), lag -> y);
  }

  /** Assembles a state from the past. The variance at lag 0 is the next step's. */
  public double[] state(IntToDoubleFunction variances, PastNews news, IntToDoubleFunction returns) {
    DoubleStream.Builder state = DoubleStream.builder();
    IntStream.range(0, Math.max(1, variance.memory().length)).mapToDouble(variances).forEach(state);
    for (int k = 0; k < variance.news().size(); k++) {
      for (int lag = 1; lag < variance.news().get(k).lags(); lag++) {
        state.add(news.at(k, lag));
      }
    }
    IntStream.rangeClosed(1, mean.autoregressive().length).mapToDouble(returns).forEach(state);
    return state.build().toArray();
  }

  @Override
  public double variance(double[] state) {
    return state[0];
  }

  @Override
  public void checkState(double[] state) {
    for (int lag = 0; lag < Math.max(1, variance.memory().length); lag++) {
      Checks.positive("The variance in state h" + (lag == 0 ? "" : "Lag" + lag), state[lag]);
    }
  }

  /** The value of one kind of news some steps ago. */
  @FunctionalInterface
  public interface PastNews {
    double at(int kind, int lag);
  }

  private static void addLags(List<String> names, String stem, int count) {
    IntStream.rangeClosed(1, count).forEach(lag -> names.add(stem + lag));
  }
}
