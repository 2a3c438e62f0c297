package dev.affina;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.statistics.AccuracyTests;
import dev.affina.statistics.Statistic;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ranks the backtests of several models by their losses, on the origins at which all have a
 * forecast; see {@link AccuracyTests}.
 *
 * @param rankings by the log score, then by the quantile loss at each level and horizon
 */
public record Comparison(List<Ranking> rankings, List<String> warnings) {
  /**
   * The models under one loss, in the order given.
   *
   * @param level of the quantile loss; without one, the loss is the next return's negative log
   *     density
   */
  public record Ranking(OptionalDouble level, int steps, int forecasts, List<Standing> standings) {}

  /**
   * One model under one loss.
   *
   * @param dieboldMariano against the first model; a negative statistic favours this one
   * @param confidenceSetPValue the model is in the 90% Model Confidence Set if this is 0.1 or more
   */
  public record Standing(
      ModelFamily family,
      double meanLoss,
      Optional<Statistic> dieboldMariano,
      double confidenceSetPValue) {}

  /** The first is the benchmark, and gives the bootstrap its seed. */
  public static Comparison of(List<Backtest> backtests) {
    if (backtests.size() < 2 || backtests.stream().map(Comparison::design).distinct().count() > 1) {
      throw new InvalidInputException(
          "A comparison needs two or more backtests of the same returns, origins, horizons and"
              + " levels.");
    }
    List<Ranking> rankings = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    rank(backtests, OptionalDouble.empty(), 1, warnings).ifPresent(rankings::add);
    ForecastOptions forecast = backtests.get(0).options().forecast();
    for (double level : forecast.levels()) {
      forecast
          .steps()
          .forEach(
              steps ->
                  rank(backtests, OptionalDouble.of(level), steps, warnings)
                      .ifPresent(rankings::add));
    }
    return new Comparison(List.copyOf(rankings), List.copyOf(warnings));
  }

  private static List<Object> design(Backtest backtest) {
    ForecastOptions forecast = backtest.options().forecast();
    return List.of(
        DoubleBuffer.wrap(backtest.returns().values()),
        backtest.windows().size(),
        forecast.steps(),
        forecast.levels(),
        forecast.cumulative());
  }

  private static Optional<Ranking> rank(
      List<Backtest> backtests, OptionalDouble level, int steps, Set<String> warnings) {
    int origins = backtests.get(0).windows().size() - steps + 1;
    int[] shared =
        IntStream.range(0, origins)
            .filter(
                t ->
                    backtests.stream()
                        .allMatch(test -> loss(test.windows().get(t), level, steps).isPresent()))
            .toArray();
    if (shared.length < AccuracyTests.FEWEST_PER_STEP * steps) {
      warnings.add(
          "The models share only "
              + Text.count(shared.length, "forecast")
              + " of "
              + Text.count(steps, "step")
              + ", too few to rank them by.");
      return Optional.empty();
    }
    if (shared.length < origins) {
      warnings.add(
          "The rankings leave out the origins at which any model has no forecast, which flatters"
              + " that model if they were hard days.");
    }
    List<double[]> losses =
        backtests.stream()
            .map(
                test ->
                    Arrays.stream(shared)
                        .mapToDouble(t -> loss(test.windows().get(t), level, steps).orElseThrow())
                        .toArray())
            .toList();
    double[] pValues =
        AccuracyTests.modelConfidenceSet(losses, steps, backtests.get(0).options().fit().seed());
    return Optional.of(
        new Ranking(
            level,
            steps,
            shared.length,
            IntStream.range(0, losses.size())
                .mapToObj(
                    i ->
                        new Standing(
                            backtests.get(i).family(),
                            Matrices.sum(losses.get(i)) / shared.length,
                            i == 0
                                ? Optional.empty()
                                : Optional.of(
                                    AccuracyTests.dieboldMariano(
                                        losses.get(i), losses.get(0), steps)),
                            pValues[i]))
                .toList()));
  }

  private static OptionalDouble loss(Backtest.Window window, OptionalDouble level, int steps) {
    return (level.isEmpty()
            ? window.logDensity().stream().map(density -> -density)
            : window.outcome(steps).stream()
                .mapToDouble(outcome -> outcome.quantileLoss(level.getAsDouble())))
        .findAny();
  }
}
