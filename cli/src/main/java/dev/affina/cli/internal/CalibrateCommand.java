package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.fit.Objective;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to options alone. */
@Command(
    name = "calibrate",
    description = {
      "Fits a model to option quotes alone, with the state of each quote date.",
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

  @Override
  int run(Affina affina) {
    ModelFamily family = affina.model(model).withSettings(settings.given());
    Panel panel = quotes.read(rates);
    Panel later = holdOut.given() ? holdOut.after(panel) : panel;
    Fit fit = family.calibrate(holdOut.before(panel), searchOptions().withObjective(objective));
    return finish(fit, () -> holdOut.evaluate(fit, later, this::warn));
  }
}
