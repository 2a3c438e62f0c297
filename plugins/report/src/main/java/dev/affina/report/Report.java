package dev.affina.report;

import dev.affina.Backtest;
import dev.affina.Fit;
import dev.affina.Forecast;
import dev.affina.Model;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.fit.PricingErrors;
import dev.affina.report.internal.Figure;
import dev.affina.report.internal.FilteringFigures;
import dev.affina.report.internal.FuturesFigures;
import dev.affina.report.internal.Html;
import dev.affina.report.internal.OptionFigures;
import dev.affina.report.internal.Plot;
import dev.affina.report.internal.RiskFigures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One HTML page of results and figures, which holds no script and needs no network. Immutable: each
 * {@code with} method returns a copy with sections added at the end.
 *
 * <pre>{@code
 * Files.writeString(Path.of("fit.html"), Report.titled("S&P 500").withFit(fit).html());
 * }</pre>
 */
public final class Report {
  private final String title;
  private final List<String> warnings;
  private final List<String> sections;

  private Report(String title, List<String> warnings, List<String> sections) {
    this.title = title;
    this.warnings = warnings;
    this.sections = sections;
  }

  public static Report titled(String title) {
    return new Report(title, List.of(), List.of());
  }

  /** Adds sentences to the box at the top. */
  public Report withWarnings(List<String> more) {
    return new Report(
        title, Stream.concat(warnings.stream(), more.stream()).distinct().toList(), sections);
  }

  /** Text in a fixed-width font, such as a table. */
  public Report withText(String heading, String text) {
    return with(Html.text(heading, text));
  }

  /** A fit's warnings and summary, then {@link #withFigures}. */
  public Report withFit(Fit fit) {
    return withWarnings(fit.warnings()).withText("Estimates", fit.table()).withFigures(fit);
  }

  /** Every figure that applies to a fit. */
  public Report withFigures(Fit fit) {
    Report report =
        fit.states() instanceof Filtering filtering ? withFiltering(fit.model(), filtering) : this;
    report = fit.pricingErrors().map(report::withSmiles).orElse(report);
    return fit.model().family().modelsFutures() ? report : report.withSurfaces(fit.model());
  }

  /** For returns, the volatility and the residuals. For futures, the curves and the states. */
  public Report withFiltering(Model model, Filtering filtering) {
    if (filtering.data() instanceof FuturesPanel panel) {
      return with(
          Html.figures(
              "Futures under " + model.family(), () -> FuturesFigures.of(model, filtering, panel)));
    }
    return filtering.data() instanceof Returns returns
        ? with(Html.figures(
                "Volatility under " + model.family(),
                () -> FilteringFigures.volatility(model, filtering, returns)))
            .withDiagnostics("Standardised residuals", returns.dates(), filtering.residuals())
        : this;
  }

  /** A series with its quantiles and autocorrelations. The dates may be empty. */
  public Report withDiagnostics(String name, List<LocalDate> dates, double[] series) {
    return with(Html.figures(name, () -> FilteringFigures.diagnostics(name, dates, series)));
  }

  /** The market's smiles and the model's, on the last quote date. */
  public Report withSmiles(PricingErrors errors) {
    return with(Html.figures("Market and model", () -> OptionFigures.smiles(errors)));
  }

  /** Delta, gamma and smiles from the model's state, and how its transform decays. */
  public Report withSurfaces(Model model) {
    return with(
        Html.figures(
            "Options under " + model.family() + ", at a spot of 100 and a rate of zero",
            () -> OptionFigures.surfaces(model)));
  }

  /** Volatility and the tails by horizon. */
  public Report withForecasts(List<Forecast> forecasts) {
    return forecasts.isEmpty()
        ? this
        : with(Html.figures("Forecasts", () -> RiskFigures.forecasts(forecasts)));
  }

  /** The breaches of the value at risk, and the paths of the parameters. */
  public Report withBacktest(String name, Backtest backtest) {
    return with(Html.figures("Backtest of " + name, () -> RiskFigures.backtest(backtest)));
  }

  /**
   * Lines over ascending dates, or over steps if the dates are empty.
   *
   * @param figures by title, each with its lines by name; NaN leaves a gap
   */
  public Report withSeries(
      String heading, List<LocalDate> dates, Map<String, Map<String, double[]>> figures) {
    return withLines(
        heading,
        figures,
        name -> Plot.overTime(name, dates),
        values -> Plot.times(dates, dates.isEmpty() ? values.length : dates.size()));
  }

  /** The same over ascending numbers. */
  public Report withCurves(
      String heading, String label, double[] places, Map<String, Map<String, double[]>> figures) {
    return withLines(heading, figures, name -> Plot.of(name, label), values -> places);
  }

  public String html() {
    return Html.page(title, warnings, sections);
  }

  private Report withLines(
      String heading,
      Map<String, Map<String, double[]>> figures,
      Function<String, Plot> blank,
      UnaryOperator<double[]> places) {
    List<Figure> plots = new ArrayList<>();
    figures.forEach(
        (name, lines) -> {
          Plot plot = figures.size() == 1 ? blank.apply(name).wide() : blank.apply(name);
          lines.forEach((line, values) -> plot.line(line, places.apply(values), values));
          plots.add(plot);
        });
    return with(Html.figures(heading, () -> plots));
  }

  private Report with(String section) {
    return new Report(
        title, warnings, Stream.concat(sections.stream(), Stream.of(section)).toList());
  }
}
