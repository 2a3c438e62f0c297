package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.FuturesErrors;
import dev.affina.Model;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a stored model over returns. */
@Command(
    name = "filter",
    description = {
      "Gives the states and the log-likelihood of returns at a model file's parameters; with"
          + " --options, also the model's errors on those quotes.",
      "--out writes every step's state as CSV or, to a .json name, the model file with its state"
          + " moved to the last close."
    })
final class FilterCommand extends Action {

  private static final int ROWS_SHOWN = 5;

  @Mixin StoredModel stored = new StoredModel();

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin FuturesOptions futures = new FuturesOptions();

  @Mixin PanelOptions quotes = new PanelOptions();

  @Option(
      names = "--vix",
      order = 20,
      description = "Add the VIX that the model implies at each close.")
  boolean vix;

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    if (vix && !model.family().capabilities().contains("calibrate")) {
      throw new InvalidInputException(
          "The VIX of "
              + model.family()
              + " has to be simulated, which is too slow for every close; use curve for the last.");
    }
    if (futures.given()) {
      return filterFutures(model);
    }
    Returns returns = data.read();
    returns.warnings().forEach(this::warn);
    Optional<Panel> panel =
        quotes.given()
            ? Optional.of(quotes.read(data.rates).filtered(QuoteFilter.within(returns)))
            : Optional.empty();
    Filtering filtering = model.filter(returns, data.apply(fitOptions()));
    Optional<PricingErrors> errors = panel.map(used -> model.evaluate(used, filtering));
    panel.ifPresent(used -> used.warnings().forEach(this::warn));
    errors.ifPresent(found -> found.warnings().forEach(this::warn));
    errors.ifPresent(found -> illustrate(report -> report.withSmiles(found)));
    List<Map<String, Object>> rows =
        rows(
            model,
            returns,
            filtering,
            json || out != null ? 0 : Math.max(0, returns.size() - ROWS_SHOWN));
    print(
        () -> {
          Map<String, Object> document = Documents.filtering(model, filtering, warnings());
          errors.ifPresent(found -> document.putAll(Documents.errors(panel.orElseThrow(), found)));
          document.put("states", rows);
          return document;
        },
        () ->
            head(model, filtering, panel)
                + "\n"
                + "The last closes, each with the state and annual volatility of the step after"
                + " it:\n"
                + Tables.of(rows.subList(Math.max(0, rows.size() - ROWS_SHOWN), rows.size()))
                + errors.map(found -> "\n" + found).orElse(""));
    return save(model, filtering, rows);
  }

  private int filterFutures(Model model) {
    FuturesOptions.Sample sample = futures.read(data, quotes.given());
    Filtering filtering = model.filter(sample.used(), data.apply(fitOptions()));
    sample.used().warnings().forEach(this::warn);
    filtering.warnings().forEach(this::warn);
    Optional<FuturesErrors> errors =
        sample.tested().map(tested -> FuturesReport.errors(model, filtering, tested, this::warn));
    List<Map<String, Object>> rows = FuturesReport.rows(filtering, 0);
    print(
        () -> {
          Map<String, Object> document = Documents.filtering(model, filtering, warnings());
          errors.ifPresent(found -> document.put("outOfSample", FuturesReport.document(found)));
          document.put("states", rows);
          return document;
        },
        () ->
            head(model, filtering, Optional.empty())
                + "\n"
                + Tables.of(rows.subList(Math.max(0, rows.size() - ROWS_SHOWN), rows.size()), 4)
                + errors.map(FuturesReport::table).orElse(""));
    return save(model, filtering, rows);
  }

  private int save(Model model, Filtering filtering, List<Map<String, Object>> rows) {
    illustrate(report -> report.withFiltering(model, filtering));
    if (out != null && savesJson()) {
      ModelFiles.write(out, model.after(filtering));
    } else if (out != null) {
      TextFiles.write(out, Csv.write(rows));
    }
    return Main.DONE;
  }

  /** For each return from the first given, its residual and the state known once it has ended. */
  private List<Map<String, Object>> rows(
      Model model, Returns returns, Filtering filtering, int first) {
    double[] values = returns.values();
    double[] residuals = filtering.residuals();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int t = first; t < values.length; t++) {
      State state = filtering.stateAfter(t + 1);
      Map<String, Object> row =
          returns.dates().isEmpty()
              ? Json.object("step", t + 1)
              : Json.object("date", returns.dates().get(t));
      row.put("return", values[t]);
      row.put("residual", residuals[t]);
      row.putAll(Text.leading(state));
      row.put("volatility", model.volatility(state));
      if (vix) {
        row.put("vix", model.withState(state).vix());
      }
      rows.add(row);
    }
    return rows;
  }

  private static TextTable head(Model model, Filtering filtering, Optional<Panel> panel) {
    TextTable head = new TextTable("ll");
    head.add("Model", model.family().id());
    head.add("Observations", Text.span(filtering.data().size(), filtering.data().dates()));
    OptionalDouble error = filtering.samplingError();
    head.add(
        "Log-likelihood",
        error.isPresent()
            ? Text.format("%,.2f +/- %.2f", filtering.logLikelihood(), error.getAsDouble())
            : Text.format("%,.6f", filtering.logLikelihood()));
    filtering
        .parts()
        .forEach(
            part ->
                head.add("  of the " + part.name(), Text.format("%,.6f", part.logLikelihood())));
    model.conditions().forEach(condition -> head.add("Condition", condition.toString()));
    panel.ifPresent(used -> head.add("Quotes set aside", Text.counts(used.counts())));
    return head;
  }
}
