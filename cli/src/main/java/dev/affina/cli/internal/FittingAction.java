package dev.affina.cli.internal;

import dev.affina.Fit;
import dev.affina.fit.FitOptions;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Documents;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** A command that fits one model and writes it to a model file. */
abstract class FittingAction extends Action {

  @CommandLine.Parameters(
      paramLabel = "MODEL",
      description = "A model's id; 'affina models' lists them.")
  String model = "";

  @Mixin SettingOptions settings = new SettingOptions();

  @Mixin SearchOptions search = new SearchOptions();

  @Mixin HoldOut holdOut = new HoldOut();

  @Mixin PanelOptions quotes = new PanelOptions();

  @Mixin EngineOptions engine = new EngineOptions();

  final FitOptions searchOptions() {
    return search.apply(fitOptions()).withPricing(engine.options());
  }

  /** Saves and prints a fit, and returns the exit status. */
  final int finish(Fit fit, Supplier<HoldOut.Result> outOfSample) {
    Optional<HoldOut.Result> tested =
        holdOut.given() ? Optional.of(outOfSample.get()) : Optional.empty();
    return finish(
        fit, tested.map(HoldOut.Result::document), tested.map(HoldOut.Result::table).orElse(""));
  }

  /** The same with the out-of-sample results as they are to be printed. */
  final int finish(Fit fit, Optional<Map<String, Object>> tested, String testedTable) {
    fit.warnings().forEach(this::warn);
    print(
        () -> {
          Map<String, Object> document = Documents.fit(fit);
          tested.ifPresent(result -> document.put("outOfSample", result));
          document.put("warnings", warnings());
          return document;
        },
        () -> fit.table() + testedTable);
    illustrate(report -> report.withFigures(fit));
    if (out != null) {
      ModelFiles.write(out, fit);
    }
    return fit.converged() ? Main.DONE : Main.NUMERICAL_FAILURE;
  }
}
