package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.ModelFamily;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Documents;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to returns. */
@Command(
    name = "fit",
    description = {
      "Fits a model to prices or returns by maximum likelihood.",
      "--out writes a model file."
    })
final class FitCommand extends Action {

  @CommandLine.Parameters(
      paramLabel = "MODEL",
      description = "A model's id; 'affina models' lists them.")
  String model = "";

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--target-variance",
      order = 22,
      description = "Make the long-run variance equal the sample variance.")
  boolean targetVariance;

  @Override
  int run(Affina affina) {
    ModelFamily family = affina.model(model);
    Fit fit =
        family.fit(
            data.read(),
            search.apply(data.apply(fitOptions())).withVarianceTargeting(targetVariance));
    fit.warnings().forEach(this::warn);
    print(() -> Documents.fit(fit), fit::table);
    if (out != null) {
      ModelFiles.write(out, fit);
    }
    return fit.converged() ? Main.DONE : Main.NUMERICAL_FAILURE;
  }
}
