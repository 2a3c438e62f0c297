package dev.affina.report.internal;

import dev.affina.Model;
import dev.affina.data.FuturesPanel;
import dev.affina.fit.Filtering;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a filter has found in futures. */
public final class FuturesFigures {
  private static final int CURVES = 5;
  private static final int POINTS = 40;

  private FuturesFigures() {}

  public static List<Figure> of(Model model, Filtering filtering, FuturesPanel panel) {
    List<Figure> figures =
        new ArrayList<>(List.of(curves(model, filtering, panel), errors(filtering, panel)));
    double[] times = Plot.times(panel.dates(), panel.size());
    List<State> filtered =
        IntStream.rangeClosed(1, panel.size()).mapToObj(filtering::stateAfter).toList();
    Optional<List<State>> smoothed =
        filtering
            .futures()
            .map(details -> IntStream.range(0, panel.size()).mapToObj(details::smoothed).toList());
    for (String name : model.family().stateNames()) {
      Plot plot =
          Plot.overTime("State " + name, panel.dates())
              .line(
                  "filtered",
                  times,
                  filtered.stream().mapToDouble(state -> state.get(name)).toArray());
      smoothed.ifPresent(
          states ->
              plot.line(
                  "smoothed",
                  times,
                  states.stream().mapToDouble(state -> state.get(name)).toArray()));
      figures.add(plot);
    }
    return figures;
  }

  private static Figure curves(Model model, Filtering filtering, FuturesPanel panel) {
    Plot plot = Plot.of("Futures curves: model (lines) and market (dots)", "years to maturity");
    for (int k = 1; k <= CURVES; k++) {
      int date = k * (panel.size() - 1) / CURVES;
      List<FuturesPanel.Column> quoted =
          panel.contracts().stream().filter(contract -> contract.isQuoted(date)).toList();
      double[] years = quoted.stream().mapToDouble(contract -> contract.years(date)).toArray();
      double longest = 1.1 * Arrays.stream(years).max().orElse(1);
      double[] grid =
          IntStream.rangeClosed(0, POINTS).mapToDouble(i -> longest * i / POINTS).toArray();
      List<CurvePoint> curve =
          model
              .withState(filtering.stateAfter(date + 1))
              .curve(Arrays.stream(grid).mapToObj(Maturity::ofYears).toList(), Market.of(1, 0));
      String name = panel.dates().get(date).toString();
      plot.line(name, grid, curve.stream().mapToDouble(CurvePoint::futures).toArray())
          .dots(
              name,
              years,
              quoted.stream().mapToDouble(contract -> contract.value(date)).toArray(),
              6);
    }
    return plot;
  }

  private static Figure errors(Filtering filtering, FuturesPanel panel) {
    Plot plot = Plot.overTime("Errors of the one-step predictions of log prices", panel.dates());
    // The first prediction is only the prior.
    List<Map<String, Double>> errors =
        IntStream.range(0, panel.size())
            .mapToObj(
                t ->
                    filtering
                        .futures()
                        .filter(details -> t > 0)
                        .map(details -> details.predictionErrors(t))
                        .orElse(Map.of()))
            .toList();
    for (FuturesPanel.Column contract :
        Stream.of(0, panel.contracts().size() - 1)
            .distinct()
            .map(panel.contracts()::get)
            .toList()) {
      plot.line(
          contract.name(),
          Plot.times(panel.dates(), panel.size()),
          errors.stream()
              .mapToDouble(day -> day.getOrDefault(contract.name(), Double.NaN))
              .toArray());
    }
    return plot;
  }
}
