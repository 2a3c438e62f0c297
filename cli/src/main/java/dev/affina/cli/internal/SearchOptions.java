package dev.affina.cli.internal;

import dev.affina.fit.FitOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape the search for an optimum. */
final class SearchOptions {

  @Option(
      names = "--fix",
      order = 20,
      paramLabel = "NAME=VALUE",
      description = "Hold a parameter at a value. Repeatable.")
  Map<String, Double> fixed = new LinkedHashMap<>();

  @Option(
      names = "--lift",
      order = 21,
      paramLabel = "NAME",
      description = "Drop a parameter's bounds, or a named constraint. Repeatable.")
  List<String> lifted = new ArrayList<>();

  @Option(
      names = "--starts",
      order = 23,
      paramLabel = "N",
      description = "The number of random starts (default: by the number of parameters).")
  @Nullable Integer starts;

  @Option(
      names = "--optimiser",
      order = 24,
      paramLabel = "ID",
      description = "The local optimiser (default: sqp).")
  @Nullable String optimiser;

  @Option(
      names = "--estimator",
      order = 25,
      paramLabel = "ID",
      description = "The estimator (default: by model and data); 'affina models' lists them.")
  @Nullable String estimator;

  @Option(
      names = "--risk-neutral",
      order = 62,
      paramLabel = "FORM",
      description = "Price with another risk-neutral form, such as printed.")
  @Nullable String form;

  FitOptions apply(FitOptions base) {
    FitOptions options = form == null ? base : base.withRiskNeutralForm(form);
    for (Map.Entry<String, Double> entry : fixed.entrySet()) {
      options = options.withFixed(entry.getKey(), entry.getValue());
    }
    for (String name : lifted) {
      options = options.withLifted(name);
    }
    options = starts == null ? options : options.withStarts(starts);
    options = optimiser == null ? options : options.withOptimiser(optimiser);
    return estimator == null ? options : options.withEstimator(estimator);
  }
}
