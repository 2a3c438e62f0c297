package dev.affina.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.Backtest;
import dev.affina.BacktestOptions;
import dev.affina.Comparison;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.RiskDocuments;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.report.Report;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The backtests of one or more models, by name, as the command line shows them. */
final class Study {
  private static final double CONFIDENCE = 0.1;

  private final Map<String, Backtest> backtests = new LinkedHashMap<>();
  private final List<String> labels;
  private final List<Comparison.Ranking> rankings;

  Study(
      Map<String, ModelFamily> families,
      Returns returns,
      BacktestOptions options,
      Consumer<String> warnings) {
    labels = List.copyOf(families.keySet());
    // A model that has no backtest is refused before the others take their time.
    families.values().stream()
        .filter(family -> !family.capabilities().contains("backtest"))
        .forEach(family -> family.backtest(returns, options));
    families.forEach((label, family) -> backtests.put(label, family.backtest(returns, options)));
    passOnWarnings(warnings);
    Optional<Comparison> comparison =
        labels.size() < 2
            ? Optional.empty()
            : Optional.of(Comparison.of(List.copyOf(backtests.values())));
    comparison.ifPresent(found -> found.warnings().forEach(warnings));
    rankings = comparison.map(Comparison::rankings).orElse(List.of());
  }

  Report illustrate(Report report) {
    Report whole = report;
    for (Map.Entry<String, Backtest> entry : backtests.entrySet()) {
      whole = whole.withBacktest(entry.getKey(), entry.getValue());
    }
    return whole;
  }

  boolean converged() {
    return backtests.values().stream().allMatch(Backtest::converged);
  }

  Map<String, Object> document() {
    Map<String, Object> document = RiskDocuments.design(first());
    document.put("models", labelled(test -> Stream.of(RiskDocuments.totals(test))));
    document.put("results", labelled(test -> test.scores().stream().map(RiskDocuments::score)));
    document.put(
        "comparisons",
        rankings.stream()
            .flatMap(ranking -> RiskDocuments.standings(ranking, labels).stream())
            .toList());
    return document;
  }

  List<Map<String, Object>> forecasts() {
    return labels.stream()
        .flatMap(
            label -> RiskDocuments.forecasts(label, requireNonNull(backtests.get(label))).stream())
        .toList();
  }

  String table() {
    return design()
        + "\n\n"
        + totals()
        + "\n"
        + scores()
        + (rankings.isEmpty()
            ? ""
            : "\nDM tests a model's loss against that of "
                + labels.get(0)
                + "; below zero it is better. * marks the 90% Model Confidence Set.\n");
  }

  /** What holds for every model is said once. */
  private void passOnWarnings(Consumer<String> warnings) {
    Map<String, List<String>> byModel = new LinkedHashMap<>();
    backtests.forEach((label, backtest) -> byModel.put(label, backtest.warnings()));
    for (Map.Entry<String, List<String>> model : byModel.entrySet()) {
      for (String warning : model.getValue()) {
        boolean shared = byModel.values().stream().allMatch(other -> other.contains(warning));
        warnings.accept(shared ? warning : model.getKey() + ": " + warning);
      }
    }
  }

  private List<Map<String, Object>> labelled(Function<Backtest, Stream<Map<String, Object>>> rows) {
    return backtests.entrySet().stream()
        .flatMap(
            entry ->
                rows.apply(entry.getValue())
                    .map(row -> RiskDocuments.merged(Json.object("model", entry.getKey()), row)))
        .toList();
  }

  private String design() {
    BacktestOptions options = first().options();
    List<Backtest.Window> windows = first().windows();
    return "Origins: "
        + Text.span(
            windows.size(), windows.stream().flatMap(window -> window.date().stream()).toList())
        + (options.expanding() ? "; an expanding window from " : "; a moving window of ")
        + Text.count(windows.get(0).origin(), "return")
        + (options.refit() >= windows.size()
            ? ", fitted once"
            : ", refitted every " + (options.refit() == 1 ? "step" : options.refit() + " steps"))
        + (options.forecast().cumulative()
            ? "; cumulative returns, tested where they do not overlap."
            : ".");
  }

  private TextTable totals() {
    TextTable table = new TextTable("llrrrr");
    table.add(withRanking(List.of("model", "windows", "out-of-sample log-likelihood")));
    backtests.forEach(
        (label, test) -> {
          Map<String, Integer> counts = RiskDocuments.windowsByStatus(test);
          table.add(
              withStanding(
                  List.of(
                      label,
                      Text.counts(counts),
                      test.logLikelihood().isPresent()
                          ? Text.format("%,.2f", test.logLikelihood().getAsDouble())
                          : "-"),
                  label,
                  OptionalDouble.empty(),
                  1));
        });
    return table;
  }

  private TextTable scores() {
    TextTable table = new TextTable("rrlrrrrrrrrrrr");
    table.add(
        withRanking(
            List.of(
                "level",
                "steps",
                "model",
                "breaches",
                "expected",
                "Kupiec",
                "p",
                "Christoffersen",
                "p",
                "shortfall p",
                "quantile loss")));
    backtests.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().scores().stream().map(score -> Map.entry(entry.getKey(), score)))
        .sorted(
            Map.Entry.comparingByValue(
                Comparator.comparingDouble(Backtest.Score::level)
                    .thenComparingInt(Backtest.Score::steps)))
        .forEach(
            entry -> {
              Backtest.Score score = entry.getValue();
              table.add(
                  withStanding(
                      List.of(
                          Text.number(100 * score.level()) + "%",
                          Text.number(score.steps()),
                          entry.getKey(),
                          Text.number(score.breaches()),
                          Text.fixed(score.level() * score.forecasts(), 1),
                          Text.fixed(score.kupiec().value(), 2),
                          Text.fixed(score.kupiec().pValue(), 3),
                          Text.fixed(score.christoffersen().value(), 2),
                          Text.fixed(score.christoffersen().pValue(), 3),
                          Text.fixed(score.shortfall().pValue(), 3),
                          Text.format("%.4e", score.quantileLoss())),
                      entry.getKey(),
                      OptionalDouble.of(score.level()),
                      score.steps()));
            });
    return table;
  }

  private List<String> withRanking(List<String> headings) {
    return rankings.isEmpty()
        ? headings
        : Stream.concat(headings.stream(), Stream.of("DM", "p", "MCS p  ")).toList();
  }

  private List<String> withStanding(
      List<String> cells, String label, OptionalDouble level, int steps) {
    return Stream.concat(
            cells.stream(),
            rankings.stream()
                .filter(ranking -> ranking.level().equals(level) && ranking.steps() == steps)
                .map(ranking -> ranking.standings().get(labels.indexOf(label)))
                .flatMap(
                    standing ->
                        Stream.of(
                            standing
                                .dieboldMariano()
                                .map(test -> Text.fixed(test.value(), 2))
                                .orElse("-"),
                            standing
                                .dieboldMariano()
                                .map(test -> Text.fixed(test.pValue(), 3))
                                .orElse("-"),
                            Text.fixed(standing.confidenceSetPValue(), 3)
                                + (standing.confidenceSetPValue() >= CONFIDENCE ? " *" : "  "))))
        .toList();
  }

  private Backtest first() {
    return backtests.values().iterator().next();
  }
}
