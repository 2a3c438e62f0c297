package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.FuturesErrors;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to returns, or to returns and options. */
@Command(
    name = "fit",
    description = {
      "Fits a model to prices, returns or futures by maximum likelihood; with --options, jointly to"
          + " those quotes too.",
      "--out writes a model file."
    })
final class FitCommand extends FittingAction {

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin FuturesOptions futures = new FuturesOptions();

  @Option(
      names = "--target-variance",
      order = 22,
      description = "Make the long-run variance equal the sample variance.")
  boolean targetVariance;

  @Override
  int run(Affina affina) {
    ModelFamily family = affina.model(model).withSettings(settings.given());
    FitOptions options = data.apply(searchOptions()).withVarianceTargeting(targetVariance);
    if (futures.given()) {
      FuturesOptions.Sample sample =
          futures.read(data, quotes.given() || holdOut.given() || targetVariance);
      Fit fit = family.fit(sample.used(), options);
      Optional<FuturesErrors> errors =
          sample
              .tested()
              .map(tested -> FuturesReport.errors(fit.model(), fit.states(), tested, this::warn));
      return finish(
          fit, errors.map(FuturesReport::document), errors.map(FuturesReport::table).orElse(""));
    }
    Returns returns = data.read();
    Optional<Panel> panel =
        quotes.given()
            ? Optional.of(quotes.read(data.rates).filtered(QuoteFilter.within(returns)))
            : Optional.empty();
    Optional<Panel> later = panel.filter(all -> holdOut.given()).map(holdOut::after);
    Returns sample = holdOut.before(returns);
    Fit fit =
        panel.isPresent()
            ? family.fit(sample, holdOut.before(panel.get()), options)
            : family.fit(sample, options);
    return finish(fit, () -> holdOut.evaluate(fit, returns, later, this::warn));
  }
}
