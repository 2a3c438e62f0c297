package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.model.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs a stored model over returns. */
@Command(
    name = "filter",
    description = {
      "Gives the states and the log-likelihood of returns at a model file's parameters.",
      "--out writes every step's state as CSV or, to a .json name, the model file with its state"
          + " moved to the last close."
    })
final class FilterCommand extends Action {

  private static final int ROWS_SHOWN = 5;

  @CommandLine.Parameters(paramLabel = "MODEL.json", description = "A model file.")
  Path file = Path.of("");

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Override
  int run(Affina affina) {
    Model model = ModelFiles.read(affina, file, this::warn);
    Returns returns = data.read();
    Filtering filtering = model.filter(returns, data.apply(fitOptions()));
    returns.warnings().forEach(this::warn);
    model.warnings().forEach(this::warn);
    int first = json || out != null ? 0 : Math.max(0, returns.size() - ROWS_SHOWN);
    List<Map<String, Object>> rows = rows(model, returns, filtering, first);
    print(
        () -> {
          Map<String, Object> document = Documents.filtering(model, filtering, warnings());
          document.put("states", rows);
          return document;
        },
        () -> table(model, filtering, rows));
    if (out != null && savesJson()) {
      ModelFiles.write(out, model.withState(filtering.lastState()));
    } else if (out != null) {
      TextFiles.write(out, Csv.write(rows));
    }
    return Main.DONE;
  }

  /** For each return from the first given, its residual and the state known once it has ended. */
  private static List<Map<String, Object>> rows(
      Model model, Returns returns, Filtering filtering, int first) {
    double[] values = returns.values();
    double[] residuals = filtering.residuals();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int t = first; t < values.length; t++) {
      State state = filtering.stateAfter(t + 1);
      Map<String, Object> row = new LinkedHashMap<>();
      row.put(
          returns.dates().isEmpty() ? "step" : "date",
          returns.dates().isEmpty() ? t + 1 : returns.dates().get(t));
      row.put("return", values[t]);
      row.put("residual", residuals[t]);
      row.putAll(state.toMap());
      row.put("volatility", model.volatility(state));
      rows.add(row);
    }
    return rows;
  }

  private static String table(Model model, Filtering filtering, List<Map<String, Object>> rows) {
    TextTable head = new TextTable("ll");
    head.add("Model", model.family().id());
    head.add("Observations", Text.span(filtering.data().size(), filtering.data().dates()));
    head.add("Log-likelihood", Text.format("%,.6f", filtering.logLikelihood()));
    return head
        + "\nThe last closes, each with the state and annual volatility of the step after it:\n"
        + Tables.of(rows.subList(Math.max(0, rows.size() - ROWS_SHOWN), rows.size()));
  }
}
