package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.LikelihoodRatio;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits several models to the same data. */
@Command(
    name = "compare",
    description = {
      "Fits several models to the same returns, with AIC, BIC and likelihood-ratio tests between"
          + " nested ones. It then fits the first 60%% alone, and ranks the forecasts of the rest"
          + " by Diebold-Mariano tests and the Model Confidence Set.",
      "With --options, gives the IVRMSE of each fit and of a joint fit in place of that ranking.",
      "--out writes CSV, or JSON to a .json name."
    })
final class CompareCommand extends Action {

  @Mixin ModelList models = new ModelList();
  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin FuturesOptions futures = new FuturesOptions();

  @Mixin WindowOptions windows = new WindowOptions();

  @Mixin PanelOptions quotes = new PanelOptions();

  @Option(
      names = "--starts",
      order = 23,
      paramLabel = "N",
      description = "The number of random starts (default: by the number of parameters).")
  @Nullable Integer starts;

  private boolean allConverged = true;

  @Override
  int run(Affina affina) {
    Map<String, ModelFamily> families = families(affina);
    FitOptions options =
        data.apply(starts == null ? fitOptions() : fitOptions().withStarts(starts));
    if (futures.given()) {
      return compareOnFutures(families, options);
    }
    Returns returns = data.read();
    Optional<Panel> panel =
        quotes.given()
            ? Optional.of(quotes.read(data.rates).filtered(QuoteFilter.within(returns)))
            : Optional.empty();
    Optional<Study> study = outOfSample(families, returns, options);
    Map<String, Fit> fits = new LinkedHashMap<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Map.Entry<String, ModelFamily> entry : families.entrySet()) {
      String label = entry.getKey();
      ModelFamily family = entry.getValue();
      Fit fit = noted(label, family.fit(returns, options));
      Map<String, Object> row = row(label, fit);
      if (panel.isPresent()) {
        PricingErrors errors = fit.model().evaluate(panel.get(), fit.states());
        errors.warnings().forEach(warning -> warn(label + ": " + warning));
        Fit joint = noted(label + ", joint", family.fit(returns, panel.get(), options));
        row.putAll(
            Json.object(
                "ivrmse",
                errors.ivrmse(),
                "jointIvrmse",
                joint.pricingErrors().orElseThrow().ivrmse(),
                "jointLogLikelihood",
                joint.logLikelihood(),
                "jointConverged",
                joint.converged()));
      }
      fits.put(label, fit);
      rows.add(row);
    }
    List<Map<String, Object>> tests = tests(fits);
    Map<String, Object> head =
        Json.object("observations", returns.size(), "likelihoodRatios", tests);
    panel.map(Documents::panel).ifPresent(head::putAll);
    study.ifPresent(found -> head.put("outOfSample", found.document()));
    String setAside =
        panel
            .map(
                used ->
                    "\nQuotes "
                        + Text.span(used.size(), used.dates())
                        + "; set aside: "
                        + Text.counts(used.counts())
                        + "\n")
            .orElse("");
    report(
        head,
        rows,
        () ->
            Tables.of(rows, 8)
                + setAside
                + (tests.isEmpty() ? "" : "\n" + Tables.of(tests, 4))
                + study.map(found -> "\n" + found.table()).orElse(""));
    return allConverged ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  /**
   * Unless asked for, it is left out where options judge the models, or the returns are too few.
   */
  private Optional<Study> outOfSample(
      Map<String, ModelFamily> families, Returns returns, FitOptions options) {
    if (!windows.given() && (quotes.given() || families.size() < 2)) {
      return Optional.empty();
    }
    try {
      Study study =
          new Study(
              families,
              returns,
              windows.options(options, Integer.MAX_VALUE),
              warning -> warn("Out of sample: " + Text.clause(warning)));
      allConverged &= study.converged();
      illustrate(study::illustrate);
      return Optional.of(study);
    } catch (InvalidInputException e) {
      if (windows.given()) {
        throw e;
      }
      warn("There is no ranking out of sample: " + Text.clause(e.getMessage()));
      return Optional.empty();
    }
  }

  private int compareOnFutures(Map<String, ModelFamily> families, FitOptions options) {
    if (windows.given()) {
      throw new InvalidInputException(
          "Models of futures are not backtested; hold contracts out with --test-contracts"
              + " instead.");
    }
    FuturesOptions.Sample sample = futures.read(data, quotes.given());
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Map.Entry<String, ModelFamily> entry : families.entrySet()) {
      Fit fit = noted(entry.getKey(), entry.getValue().fit(sample.used(), options));
      Map<String, Object> row = row(entry.getKey(), fit);
      sample
          .tested()
          .ifPresent(
              tested ->
                  row.putAll(
                      FuturesReport.totals(
                          FuturesReport.errors(fit.model(), fit.states(), tested, this::warn))));
      rows.add(row);
    }
    report(
        Json.object("observations", sample.used().size()),
        rows,
        () -> Tables.of(rows, 8).toString());
    return allConverged ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  private Map<String, ModelFamily> families(Affina affina) {
    Map<String, ModelFamily> families = models.families(affina);
    for (ModelFamily family : families.values()) {
      if (family.inContinuousTime() && !family.modelsFutures()) {
        throw new InvalidInputException(
            "Model "
                + family
                + " has no likelihood of returns to compare; calibrate it to options instead.");
      }
    }
    return families;
  }

  private Fit noted(String name, Fit fit) {
    fit.warnings().forEach(warning -> warn(name + ": " + warning));
    allConverged &= fit.converged();
    illustrate(
        report ->
            fit.pricingErrors()
                .map(errors -> report.withText("Fit of " + name, fit.table()).withSmiles(errors))
                .orElseGet(() -> report.withFiltering(fit.model(), fit.filtering())));
    return fit;
  }

  /** A model of the rate too is scored on the returns alone, so that the rows are comparable. */
  private static Map<String, Object> row(String label, Fit fit) {
    Fit.Criteria score = fit.criteriaOnReturns();
    return Json.object(
        "model",
        label,
        "parameters",
        score.parameters(),
        "logLikelihood",
        score.logLikelihood(),
        "aic",
        score.aic(),
        "bic",
        score.bic(),
        "converged",
        fit.converged());
  }

  private List<Map<String, Object>> tests(Map<String, Fit> fits) {
    List<Map<String, Object>> tests = new ArrayList<>();
    for (Map.Entry<String, Fit> large : fits.entrySet()) {
      for (Map.Entry<String, Fit> small : fits.entrySet()) {
        Fit larger = large.getValue();
        Fit smaller = small.getValue();
        if (larger.model().family().contains(smaller.model().family())
            && larger.criteriaOnReturns().parameters() > smaller.criteriaOnReturns().parameters()) {
          LikelihoodRatio test = LikelihoodRatio.of(smaller, larger);
          test.caution().ifPresent(caution -> warn("Likelihood ratios: " + Text.clause(caution)));
          tests.add(
              Json.object(
                  "smaller",
                  small.getKey(),
                  "larger",
                  large.getKey(),
                  "statistic",
                  test.statistic(),
                  "degreesOfFreedom",
                  test.degreesOfFreedom(),
                  "pValue",
                  test.pValue()));
        }
      }
    }
    return tests;
  }
}
