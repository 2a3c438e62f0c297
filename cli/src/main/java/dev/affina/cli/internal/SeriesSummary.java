package dev.affina.cli.internal;

import dev.affina.error.NumericalException;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.RiskDocuments;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.statistics.Moments;
import dev.affina.statistics.SeriesTests;
import dev.affina.statistics.Statistic;
import dev.affina.statistics.UnitRoot;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The moments and the tests of one series, as JSON and as a table. */
final class SeriesSummary {
  /** {@code rootLags} are those of the unit-root tests, if they are not to be chosen. */
  record Choices(int lags, Optional<Integer> rootLags, UnitRoot.Trend trend) {}

  private final Described series;
  private final Consumer<String> warnings;
  private final Map<String, Object> document;
  private final TextTable table = new TextTable("lrrr");

  SeriesSummary(Described series, Choices choices, Consumer<String> warnings) {
    this.series = series;
    this.warnings = warnings;
    double[] changes = series.changes();
    Moments moments = Moments.of(changes);
    document =
        Json.object(
            "series",
            series.name(),
            "observations",
            changes.length,
            "from",
            series.dates().stream().findFirst(),
            "to",
            series.dates().stream().max(Comparator.naturalOrder()));
    moment("mean", "Mean", moments.mean());
    moment("standardDeviation", "Standard deviation", moments.standardDeviation());
    moment("skewness", "Skewness", moments.skewness());
    moment("kurtosis", "Kurtosis (3 if normal)", moments.kurtosis());
    moment("minimum", "Minimum", moments.minimum());
    moment("maximum", "Maximum", moments.maximum());
    table.add("");
    table.add("Test", "statistic", "p", "lags");
    int lags = choices.lags();
    test("jarqueBera", "Jarque-Bera", () -> new Lagged(SeriesTests.jarqueBera(changes), 0));
    test("ljungBox", "Ljung-Box", () -> new Lagged(SeriesTests.ljungBox(changes, lags), lags));
    test(
        "ljungBoxOfSquares",
        "Ljung-Box of squares",
        () -> new Lagged(SeriesTests.ljungBoxOfSquares(changes, lags), lags));
    test("arch", "Engle's ARCH", () -> new Lagged(SeriesTests.arch(changes, lags), lags));
    test(
        "dickeyFuller", "Augmented Dickey-Fuller", () -> Lagged.of(dickeyFuller(changes, choices)));
    test(
        "levelDickeyFuller",
        "  of the " + series.levelName(),
        () -> Lagged.of(dickeyFuller(series.levels(), choices)));
    test(
        "levelSeo",
        "Seo's, of the " + series.levelName(),
        () ->
            Lagged.of(
                UnitRoot.seo(
                    series.levels(),
                    choices.trend(),
                    dickeyFuller(series.levels(), choices).lags())));
  }

  private record Lagged(Statistic statistic, int lags) {
    static Lagged of(UnitRoot test) {
      return new Lagged(test.statistic(), test.lags());
    }
  }

  Map<String, Object> document() {
    return document;
  }

  String table() {
    return "The "
        + series.name()
        + ": "
        + Text.span(series.changes().length, series.dates())
        + "\n\n"
        + table;
  }

  private void moment(String field, String label, double value) {
    document.put(field, value);
    table.add(label, Text.number(value, 5));
  }

  /** A test that has no value on these data leaves the others standing. */
  private void test(String field, String label, Supplier<Lagged> outcome) {
    try {
      Lagged test = outcome.get();
      document.put(
          field,
          RiskDocuments.merged(
              RiskDocuments.statistic(test.statistic()), Json.object("lags", test.lags())));
      table.add(
          label,
          Text.fixed(test.statistic().value(), 3),
          Text.fixed(test.statistic().pValue(), 3),
          Text.number(test.lags()));
    } catch (NumericalException e) {
      warnings.accept(
          "A test of the " + series.name() + " has no value: " + Text.clause(e.getMessage()));
      document.put(field, Optional.empty());
      table.add(label, "-", "-");
    }
  }

  private static UnitRoot dickeyFuller(double[] values, Choices choices) {
    return choices
        .rootLags()
        .map(lags -> UnitRoot.dickeyFuller(values, choices.trend(), lags))
        .orElseGet(() -> UnitRoot.dickeyFuller(values, choices.trend()));
  }
}
