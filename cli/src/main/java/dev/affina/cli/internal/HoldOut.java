package dev.affina.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.Fit;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that keeps later dates out of a fit, to test the model on them. */
final class HoldOut {

  @Option(
      names = "--test-from",
      order = 26,
      paramLabel = "DATE",
      description = "Fit to the data before this date, and evaluate on the rest.")
  @Nullable LocalDate first;

  /** How a fitted model did on the later dates. */
  record Result(Map<String, Object> document, String table) {}

  boolean given() {
    return first != null;
  }

  Returns before(Returns returns) {
    return first == null ? returns : returns.between(LocalDate.MIN, first.minusDays(1));
  }

  Panel before(Panel panel) {
    return first == null
        ? panel
        : panel.filtered(
            new QuoteFilter(
                "held out", QuoteFilter.between(LocalDate.MIN, first.minusDays(1)).rule()));
  }

  /** The later quotes. It is an error if there are none, so ask before fitting. */
  Panel after(Panel panel) {
    Panel later =
        panel.filtered(
            new QuoteFilter(
                "fitted", QuoteFilter.between(requireNonNull(first), LocalDate.MAX).rule()));
    if (later.size() == 0) {
      throw new InvalidInputException(
          "No usable quote is dated " + first + " or later; give --test-from an earlier date.");
    }
    return later;
  }

  /**
   * Filters through all the returns at the fitted parameters, and scores what the fit did not see.
   */
  Result evaluate(Fit fit, Returns all, Optional<Panel> later, Consumer<String> warnings) {
    Returns unseen = all.between(requireNonNull(first), LocalDate.MAX);
    try {
      Filtering filtering = fit.model().filter(all, fit.options());
      double logLikelihood = filtering.logLikelihood() - fit.filtering().logLikelihood();
      Map<String, Object> document =
          Json.object("observations", unseen.size(), "logLikelihood", logLikelihood);
      String table =
          "\nOut of sample: returns "
              + Text.span(unseen.size(), unseen.dates())
              + Text.format(", log-likelihood %,.2f\n", logLikelihood);
      if (later.isEmpty()) {
        return new Result(document, table);
      }
      PricingErrors errors = fit.model().evaluate(later.get(), filtering);
      errors
          .warnings()
          .forEach(warning -> warnings.accept("Out of sample, " + Text.clause(warning)));
      document.putAll(Documents.errors(later.get(), errors));
      return new Result(document, table + errors);
    } catch (NumericalException e) {
      // The fit itself stands, so it is still reported.
      warnings.accept("Out of sample, " + Text.clause(e.getMessage()));
      return new Result(Json.object("reason", String.valueOf(e.getMessage())), "");
    }
  }

  /**
   * Holds the calibrated parameters, and estimates only each later date's state from its quotes.
   */
  Result evaluate(Fit fit, Panel later, Consumer<String> warnings) {
    FitOptions options = fit.options().withStarts(1);
    for (String name : fit.parameters().names()) {
      options = options.withFixed(name, fit.parameters().get(name));
    }
    Fit states = fit.model().family().calibrate(later, options);
    PricingErrors errors = states.pricingErrors().orElseThrow();
    errors.warnings().forEach(warning -> warnings.accept("Out of sample, " + Text.clause(warning)));
    if (!states.converged()) {
      warnings.accept("Out of sample, the search for the states did not converge.");
    }
    return new Result(
        Documents.errors(later, errors),
        (fit.model().isStateInParameters()
                ? "\nOut of sample:\n"
                : "\nOut of sample, with only each date's state estimated:\n")
            + errors);
  }
}
