package dev.affina.formats.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.chain.Entry;
import dev.affina.chain.Objection;
import dev.affina.chain.Panel;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.LikelihoodPart;
import dev.affina.fit.PricingErrors;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Text;
import dev.affina.model.State;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Results as the JSON objects that the command line prints and model files hold. */
public final class Documents {

  private Documents() {}

  /** The output of {@code fit}. */
  public static Map<String, Object> fit(Fit fit) {
    Map<String, Object> document = model(fit.model());
    document.putAll(statistics(fit));
    fit.residualTests()
        .ifPresent(tests -> document.put("residualTests", RiskDocuments.residualTests(tests)));
    if (fit.data() instanceof Panel panel
        && panel.dates().size() > 1
        && !fit.model().isStateInParameters()) {
      document.put(
          "states",
          panel.dates().stream().map(date -> dated(date, fit.states().stateOn(date))).toList());
    }
    return document;
  }

  /** What a panel holds, and what was set aside. */
  public static Map<String, Object> panel(Panel panel) {
    return Json.object("quotes", panel.size(), "setAside", panel.counts());
  }

  /** A model's errors on a panel. */
  public static Map<String, Object> errors(Panel panel, PricingErrors errors) {
    Map<String, Object> document = panel(panel);
    document.put("ivrmse", errors.ivrmse());
    document.put(
        "ivrmseByMoneyness", errors.byMoneyness().stream().map(Documents::bucket).toList());
    document.put("ivrmseByDays", errors.byMaturity().stream().map(Documents::bucket).toList());
    document.put("unpriced", errors.unpriced());
    return document;
  }

  /** The fields that say which option a row is about. */
  public static Map<String, Object> contract(Entry entry) {
    Map<String, Object> row = new LinkedHashMap<>();
    entry.listing().date().ifPresent(date -> row.put("date", date));
    entry.listing().expiry().ifPresent(expiry -> row.put("expiry", expiry));
    row.put("type", Text.id(entry.listing().type()));
    row.put("strike", entry.listing().strike());
    row.put("steps", entry.quote().map(quote -> quote.option().maturity().steps()));
    row.put("years", entry.quote().map(quote -> quote.option().maturity().years()));
    return row;
  }

  /** The output of {@code filter}. Nothing is estimated, so nothing can fail to converge. */
  public static Map<String, Object> filtering(
      Model model, Filtering filtering, List<String> warnings) {
    Map<String, Object> document = model(model.withState(filtering.lastState()));
    document.putAll(span(filtering.data()));
    document.put("logLikelihood", filtering.logLikelihood());
    putParts(filtering.parts(), document);
    filtering
        .futures()
        .ifPresent(details -> document.put("datesAtLeastValue", details.datesAtLeastValue()));
    filtering.samplingError().ifPresent(error -> document.put("logLikelihoodError", error));
    document.put("converged", true);
    document.put("standardErrors", Map.of());
    document.put("warnings", warnings);
    return document;
  }

  /** What a model file records of the fit that wrote it. */
  public static Map<String, Object> provenance(Fit fit) {
    FitOptions options = fit.options();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("seed", options.seed());
    options.starts().ifPresent(starts -> settings.put("starts", starts));
    settings.put("fixed", options.fixed());
    settings.put("varianceTargeting", options.varianceTargeting());
    options.filter().ifPresent(id -> settings.put("filter", id));
    options.estimator().ifPresent(id -> settings.put("estimator", id));
    if (fit.data() instanceof Panel) {
      settings.put("objective", Text.id(options.objective()));
    }
    settings.put("optimiser", options.optimiser());
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("version", Affina.version());
    document.put("options", settings);
    document.putAll(statistics(fit));
    return document;
  }

  /** One row of the output of {@code price}. A number that does not exist is null. */
  public static Map<String, Object> valuation(Entry entry, Optional<Valuation> valuation) {
    Optional<Valuation> priced =
        valuation.filter(value -> value.status() != Valuation.Status.REFUSED);
    Optional<ImpliedVol> implied = priced.map(Valuation::impliedVol);
    Map<String, Object> row = contract(entry);
    row.put("price", priced.map(Valuation::price));
    row.put("delta", priced.map(Valuation::delta));
    row.put("gamma", priced.map(Valuation::gamma));
    row.put(
        "impliedVol", implied.filter(ImpliedVol.Found.class::isInstance).map(ImpliedVol::value));
    row.put("errorBound", priced.map(Valuation::errorBound));
    priced.ifPresent(
        value -> value.standardError().ifPresent(error -> row.put("standardError", error)));
    row.put("status", valuation.map(value -> Text.id(value.status())).orElse("skipped"));
    row.put("stateSensitivities", priced.map(Valuation::stateSensitivities));
    (valuation.isPresent() ? valuation.get().reason() : entry.objection().map(Objection::detail))
        .or(
            () ->
                implied.map(
                    volatility ->
                        volatility instanceof ImpliedVol.Missing missing ? missing.reason() : null))
        .ifPresent(reason -> row.put("reason", reason));
    return row;
  }

  private static Map<String, Object> dated(LocalDate date, State state) {
    Map<String, Object> row = Json.object("date", date);
    row.putAll(state.toMap());
    return row;
  }

  private static Map<String, Object> bucket(PricingErrors.Bucket bucket) {
    return Json.object(
        "range", bucket.range(), "quotes", bucket.quotes(), "ivrmse", bucket.ivrmse());
  }

  private static void putParts(List<LikelihoodPart> parts, Map<String, Object> document) {
    if (!parts.isEmpty()) {
      Map<String, Double> byName = new LinkedHashMap<>();
      parts.forEach(part -> byName.put(part.name(), part.logLikelihood()));
      document.put("logLikelihoodParts", byName);
    }
  }

  private static Map<String, Object> model(Model model) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("model", model.family().id());
    if (!model.family().settings().isEmpty()) {
      document.put("settings", model.family().settings());
    }
    document.put("parameters", model.parameters().toMap());
    document.put("state", model.state().toMap());
    document.put("persistences", model.persistences());
    document.put("longRunVolatility", Json.nullable(model.longRunVolatility()));
    if (!model.conditions().isEmpty()) {
      document.put(
          "conditions",
          model.conditions().stream()
              .map(
                  c ->
                      Json.object(
                          "statement", c.statement(), "value", c.value(), "holds", c.holds()))
              .toList());
    }
    return document;
  }

  private static Map<String, Object> span(Observations data) {
    Map<String, Object> span = new LinkedHashMap<>();
    span.put("observations", data.size());
    if (!data.dates().isEmpty()) {
      span.put("from", data.dates().get(0));
      span.put("to", data.dates().get(data.dates().size() - 1));
    }
    return span;
  }

  private static Map<String, Object> statistics(Fit fit) {
    Map<String, Object> document = span(fit.data());
    document.put("logLikelihood", fit.logLikelihood());
    putParts(fit.parts(), document);
    fit.pricingErrors()
        .ifPresent(errors -> document.putAll(errors(fit.panel().orElseThrow(), errors)));
    if (fit.data() instanceof FuturesPanel) {
      fit.filtering()
          .futures()
          .ifPresent(details -> document.put("datesAtLeastValue", details.datesAtLeastValue()));
    }
    document.put("aic", fit.aic());
    document.put("bic", fit.bic());
    document.put("converged", fit.converged());
    document.put("activeConstraints", fit.activeConstraints());
    Map<String, String> reasons = new LinkedHashMap<>();
    document.put("standardErrors", standardErrors(fit, Method.ROBUST, reasons));
    document.put("hessianStandardErrors", standardErrors(fit, Method.HESSIAN, reasons));
    document.put("outerProductStandardErrors", standardErrors(fit, Method.OUTER_PRODUCT, reasons));
    document.put("missingStandardErrors", reasons);
    document.put("warnings", fit.warnings());
    return document;
  }

  private static Map<String, Object> standardErrors(
      Fit fit, Method method, Map<String, String> reasons) {
    Map<String, Object> errors = new LinkedHashMap<>();
    for (String name : fit.estimates().keySet()) {
      StandardError error = fit.standardError(name, method);
      errors.put(name, error instanceof StandardError.Found ? error.value() : Optional.empty());
      if (error instanceof StandardError.Missing missing) {
        reasons.putIfAbsent(name, missing.reason());
      }
    }
    return errors;
  }
}
