package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.statistics.Rolling;
import dev.affina.statistics.UnitRoot;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Describes one series or two, with no model. */
@Command(
    name = "describe",
    description = {
      "Gives the moments of returns, tests of normality, autocorrelation and ARCH, and unit-root"
          + " tests of the log price. A second series (--with, or the changes of --rates) adds its"
          + " own, and the correlation.",
      "--out writes the rolling volatility and correlation as CSV, or everything to a .json name."
    })
final class DescribeCommand extends Action {
  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Option(
      names = "--with",
      order = 20,
      paramLabel = "FILE",
      description = "A second series of the same kind as the first.")
  @Nullable Path other;

  @Option(
      names = "--with-column",
      order = 21,
      paramLabel = "NAME",
      description = "Its column, in that file or else in the first.")
  @Nullable String otherColumn;

  @Option(
      names = "--lags",
      order = 22,
      paramLabel = "N",
      description = "Lags of the Ljung-Box and ARCH tests (default: 10).")
  int lags = 10;

  @Option(
      names = "--unit-root-lags",
      order = 23,
      paramLabel = "N",
      description = "Lagged changes in the unit-root tests (default: by AIC).")
  @Nullable Integer rootLags;

  @Option(
      names = "--trend",
      order = 24,
      description = "Allow a linear trend in the unit-root tests.")
  boolean trend;

  @Option(
      names = "--window",
      order = 25,
      paramLabel = "N",
      description = "Observations in each rolling statistic (default: 50).")
  @Nullable Integer window;

  @Override
  int run(Affina affina) {
    List<Described> series = read();
    SeriesSummary.Choices choices =
        new SeriesSummary.Choices(
            lags,
            Optional.ofNullable(rootLags),
            trend ? UnitRoot.Trend.LINEAR : UnitRoot.Trend.CONSTANT);
    List<SeriesSummary> results =
        series.stream().map(each -> new SeriesSummary(each, choices, this::warn)).toList();
    List<Described> paired =
        series.size() == 1
            ? series
            : List.of(
                series.get(0).alignedWith(series.get(1)), series.get(1).alignedWith(series.get(0)));
    int size = paired.get(0).changes().length;
    int run = window == null ? Math.min(50, size) : window;
    List<Map<String, Object>> rolling = rolling(paired, run);
    Map<String, Object> document =
        Json.object("results", results.stream().map(SeriesSummary::document).toList());
    Optional<Double> correlation =
        paired.stream()
            .skip(1)
            .findAny()
            .flatMap(
                second ->
                    Json.nullable(
                        Rolling.correlations(paired.get(0).changes(), second.changes(), size)
                            .get(0)));
    correlation.ifPresent(value -> document.put("correlation", value));
    document.putAll(Json.object("window", run, "rolling", rolling, "warnings", warnings()));
    print(
        () -> document,
        () ->
            results.stream().map(SeriesSummary::table).collect(Collectors.joining("\n"))
                + correlation
                    .map(
                        value ->
                            "\nCorrelation "
                                + Text.fixed(value, 4)
                                + ", over "
                                + Text.count(size, "shared step")
                                + "\n")
                    .orElse(""));
    save(() -> document, () -> rolling);
    illustrate(
        new RowFigures(rolling, paired.get(0).dates().isEmpty() ? "step" : "date")
            .each(
                "Over the last " + run + " steps; volatility is annual",
                List.of("volatility", "secondVolatility", "correlation")));
    series.forEach(
        each ->
            illustrate(page -> page.withDiagnostics(each.name(), each.dates(), each.changes())));
    return Main.DONE;
  }

  private List<Described> read() {
    Optional<Rates> rates = data.rates.read().filter(found -> !found.dates().isEmpty());
    boolean hasOther = other != null || otherColumn != null;
    if (rates.isPresent() && hasOther) {
      throw new InvalidInputException("Both --rates and --with give a second series; keep one.");
    }
    if (rates.isPresent() && data.prices == null && data.returns == null) {
      return List.of(
          Described.of(
              rates.get(),
              data.from == null ? LocalDate.MIN : data.from,
              data.to == null ? LocalDate.MAX : data.to));
    }
    Described first = described("returns");
    if (rates.isPresent()) {
      return List.of(
          first,
          Described.of(
              rates.get(), first.dates().get(0), first.dates().get(first.dates().size() - 1)));
    }
    if (!hasOther) {
      return List.of(first);
    }
    // The second series is read just as the first was.
    data.prices = data.prices == null || other == null ? data.prices : other;
    data.returns = data.returns == null || other == null ? data.returns : other;
    data.column = otherColumn;
    return List.of(first, described("second returns"));
  }

  private Described described(String name) {
    Returns returns = data.read();
    returns.warnings().forEach(this::warn);
    return Described.of(name, returns);
  }

  private static List<Map<String, Object>> rolling(List<Described> series, int window) {
    Described first = series.get(0);
    List<double[]> volatilities =
        series.stream()
            .map(
                each ->
                    Matrices.scaled(
                        Math.sqrt(Returns.STEPS_PER_YEAR),
                        Rolling.standardDeviations(each.changes(), window)))
            .toList();
    List<OptionalDouble> correlations =
        series.size() == 1
            ? List.of()
            : Rolling.correlations(first.changes(), series.get(1).changes(), window);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int t = 0; t < volatilities.get(0).length; t++) {
      Map<String, Object> row =
          first.dates().isEmpty()
              ? Json.object("step", t + window)
              : Json.object("date", first.dates().get(t + window - 1));
      row.put("volatility", volatilities.get(0)[t]);
      if (series.size() > 1) {
        row.putAll(
            Json.object(
                "secondVolatility",
                volatilities.get(1)[t],
                "correlation",
                Json.nullable(correlations.get(t))));
      }
      rows.add(row);
    }
    return rows;
  }
}
