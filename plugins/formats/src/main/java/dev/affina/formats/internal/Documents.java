package dev.affina.formats.internal;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.data.Observations;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Results as the JSON objects that the command line prints and model files hold. */
public final class Documents {

  private Documents() {}

  /** The output of {@code fit}. */
  public static Map<String, Object> fit(Fit fit) {
    Map<String, Object> document = model(fit.model());
    document.putAll(statistics(fit));
    return document;
  }

  /** The output of {@code filter}. Nothing is estimated, so nothing can fail to converge. */
  public static Map<String, Object> filtering(
      Model model, Filtering filtering, List<String> warnings) {
    Map<String, Object> document = model(model.withState(filtering.lastState()));
    document.putAll(span(filtering.data()));
    document.put("logLikelihood", filtering.logLikelihood());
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
    settings.put("optimiser", options.optimiser());
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("version", Affina.version());
    document.put("options", settings);
    document.putAll(statistics(fit));
    return document;
  }

  /** One row of the output of {@code price}. A number that does not exist is null. */
  public static Map<String, Object> valuation(Valuation valuation) {
    Quote quote = valuation.quote();
    Optional<Valuation> priced =
        Optional.of(valuation).filter(v -> v.status() != Valuation.Status.REFUSED);
    ImpliedVol implied = valuation.impliedVol();
    Map<String, Object> row = new LinkedHashMap<>();
    quote.date().ifPresent(date -> row.put("date", date));
    row.put("type", quote.option().type().name().toLowerCase(Locale.ROOT));
    row.put("strike", quote.option().strike());
    row.put("steps", quote.option().maturity().steps());
    row.put("years", quote.option().maturity().years());
    row.put("price", priced.map(Valuation::price));
    row.put("delta", priced.map(Valuation::delta));
    row.put("gamma", priced.map(Valuation::gamma));
    row.put("impliedVol", implied instanceof ImpliedVol.Found ? implied.value() : Optional.empty());
    row.put("errorBound", priced.map(Valuation::errorBound));
    row.put("status", valuation.status().name().toLowerCase(Locale.ROOT));
    row.put("stateSensitivities", priced.map(Valuation::stateSensitivities));
    valuation
        .reason()
        .or(
            () ->
                implied instanceof ImpliedVol.Missing missing
                    ? Optional.of(missing.reason())
                    : Optional.empty())
        .ifPresent(reason -> row.put("reason", reason));
    return row;
  }

  private static Map<String, Object> model(Model model) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("model", model.family().id());
    document.put("parameters", model.parameters().toMap());
    document.put("state", model.state().toMap());
    document.put("persistences", model.persistences());
    document.put("longRunVolatility", model.longRunVolatility().stream().boxed().findAny());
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
    Map<String, Object> document = span(fit.filtering().data());
    document.put("logLikelihood", fit.logLikelihood());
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
    for (String name : fit.parameters().names()) {
      StandardError error = fit.standardError(name, method);
      errors.put(name, error instanceof StandardError.Found ? error.value() : Optional.empty());
      if (error instanceof StandardError.Missing missing) {
        reasons.putIfAbsent(name, missing.reason());
      }
    }
    return errors;
  }
}
