package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.ModelFamily;
import dev.affina.RollingCalibration;
import dev.affina.chain.Panel;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Objective;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to options alone. */
@Command(
    name = "calibrate",
    description = {
      "Fits a model to option quotes alone, and for a GARCH model the state of each quote date.",
      "--out writes a model file."
    })
final class CalibrateCommand extends FittingAction {

  @Mixin RateOptions rates = new RateOptions();

  @Option(
      names = "--objective",
      order = 19,
      paramLabel = "iv|relative-iv|price|vega",
      description = "The errors whose squares are minimised (default: iv).")
  Objective objective = Objective.IV;

  @Option(
      names = "--window",
      order = 19,
      paramLabel = "N",
      description =
          "Calibrate to each run of N quote dates, and price the next. --out then writes the"
              + " table.")
  @Nullable Integer window;

  @Override
  int run(Affina affina) {
    ModelFamily family = affina.model(model).withSettings(settings.given());
    Panel panel = quotes.read(rates);
    if (window != null) {
      return roll(family, panel, window);
    }
    Panel later = holdOut.given() ? holdOut.after(panel) : panel;
    Fit fit = family.calibrate(holdOut.before(panel), searchOptions().withObjective(objective));
    return finish(fit, () -> holdOut.evaluate(fit, later, this::warn));
  }

  private int roll(ModelFamily family, Panel panel, int dates) {
    if (holdOut.given()) {
      throw new InvalidInputException(
          "Each window is already tested on the next date; drop --test-from.");
    }
    panel.warnings().forEach(this::warn);
    WindowReport result =
        new WindowReport(
            RollingCalibration.run(family, panel, dates, searchOptions().withObjective(objective)));
    result
        .windows()
        .forEach(
            each ->
                each.fit()
                    .warnings()
                    .forEach(warning -> warn("In some windows, " + Text.clause(warning))));
    Map<String, Object> head =
        Json.object("model", family.id(), "window", dates, "means", result.means());
    head.putAll(Documents.panel(panel));
    RowFigures paths = new RowFigures(result.rows(), "date");
    illustrate(paths.each("Parameter paths", result.windows().get(0).fit().estimates().keySet()));
    illustrate(
        paths.of(
            "Errors in implied volatility, percentage points",
            List.of(List.of("ivrmse", "nextIvrmse"))));
    report(
        head,
        result.rows(),
        () ->
            Tables.of(result.rows(), 4)
                + "\nSet aside: "
                + Text.counts(panel.counts())
                + "\nMeans: "
                + Text.values(result.means())
                + "\n");
    return result.windows().stream().allMatch(each -> each.fit().converged())
        ? Main.DONE
        : Main.NUMERICAL_FAILURE;
  }
}
