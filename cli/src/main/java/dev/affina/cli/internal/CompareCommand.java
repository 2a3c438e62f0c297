package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.FuturesErrors;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits several models to the same data. */
@Command(
    name = "compare",
    description = {
      "Fits several models to the same returns, with AIC, BIC and likelihood-ratio tests between"
          + " nested ones. With --options, also gives the IVRMSE of each fit and of a joint fit.",
      "--out writes CSV, or JSON to a .json name."
    })
final class CompareCommand extends Action {

  @CommandLine.Parameters(
      arity = "1..*",
      split = ",",
      paramLabel = "MODEL",
      description = "The models' ids.")
  List<String> models = new ArrayList<>();

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin FuturesOptions futures = new FuturesOptions();

  @Mixin SettingOptions settings = new SettingOptions();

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
    List<ModelFamily> families = families(affina);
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
    List<Fit> fits = new ArrayList<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (ModelFamily family : families) {
      Fit fit = noted(family.id(), family.fit(returns, options));
      Map<String, Object> row = row(fit);
      if (panel.isPresent()) {
        PricingErrors errors = fit.model().evaluate(panel.get(), fit.states());
        errors.warnings().forEach(warning -> warn(family + ": " + warning));
        Fit joint = noted(family + ", joint", family.fit(returns, panel.get(), options));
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
      fits.add(fit);
      rows.add(row);
    }
    List<Map<String, Object>> tests = tests(fits);
    Map<String, Object> head =
        Json.object("observations", returns.size(), "likelihoodRatios", tests);
    panel.map(Documents::panel).ifPresent(head::putAll);
    String setAside =
        panel
            .map(
                used ->
                    "\nQuotes "
                        + Text.span(used.size(), used.dates())
                        + "; set aside: "
                        + used.countsInWords()
                        + "\n")
            .orElse("");
    report(
        head,
        rows,
        () -> Tables.of(rows, 8) + setAside + (tests.isEmpty() ? "" : "\n" + Tables.of(tests, 4)));
    return allConverged ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  private int compareOnFutures(List<ModelFamily> families, FitOptions options) {
    FuturesOptions.Sample sample = futures.read(data, quotes.given());
    List<Map<String, Object>> rows = new ArrayList<>();
    for (ModelFamily family : families) {
      Fit fit = noted(family.id(), family.fit(sample.used(), options));
      Map<String, Object> row = row(fit);
      sample
          .tested()
          .ifPresent(
              tested ->
                  row.putAll(
                      FuturesReport.totals(FuturesErrors.of(fit.model(), fit.states(), tested))));
      rows.add(row);
    }
    report(
        Json.object("observations", sample.used().size()),
        rows,
        () -> Tables.of(rows, 8).toString());
    return allConverged ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  private List<ModelFamily> families(Affina affina) {
    List<ModelFamily> families =
        models.stream()
            .distinct()
            .map(affina::model)
            .map(
                family ->
                    family.settings().isEmpty() ? family : family.withSettings(settings.given()))
            .toList();
    if (families.stream().allMatch(family -> family.settings().isEmpty())) {
      // No model has settings, so this refuses any that were given.
      families.get(0).withSettings(settings.given());
    }
    for (ModelFamily family : families) {
      if (family.inContinuousTime() && !family.isOfFutures()) {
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
    return fit;
  }

  /** A model of the rate too is scored on the returns alone, so that the rows are comparable. */
  private static Map<String, Object> row(Fit fit) {
    Fit.Score score = fit.scoreOnReturns();
    return Json.object(
        "model",
        fit.model().family().id(),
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

  private List<Map<String, Object>> tests(List<Fit> fits) {
    List<Map<String, Object>> tests = new ArrayList<>();
    for (Fit larger : fits) {
      for (Fit smaller : fits) {
        String small = smaller.model().family().id();
        if (larger.model().family().contains(smaller.model().family())
            && larger.scoreOnReturns().parameters() > smaller.scoreOnReturns().parameters()) {
          LikelihoodRatio test = LikelihoodRatio.of(smaller, larger);
          test.caution().ifPresent(caution -> warn("Likelihood ratios: " + Text.clause(caution)));
          tests.add(
              Json.object(
                  "smaller",
                  small,
                  "larger",
                  larger.model().family().id(),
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
