package dev.affina;

import dev.affina.engine.Estimator;
import dev.affina.fit.Convergence;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The result of fitting a model to data. Immutable. */
public final class Fit {

  private final Model model;
  private final Estimator.Estimate estimate;
  private final Filtering filtering;
  private final FitOptions options;

  Fit(Model model, Estimator.Estimate estimate, Filtering filtering, FitOptions options) {
    this.model = model;
    this.estimate = estimate;
    this.filtering = filtering;
    this.options = options;
  }

  /** The fitted model, in the state known at the last close. */
  public Model model() {
    return model;
  }

  public Parameters parameters() {
    return model.parameters();
  }

  /** The robust standard error of a parameter, or why it has none. */
  public StandardError standardError(String parameter) {
    return standardError(parameter, StandardError.Method.ROBUST);
  }

  public StandardError standardError(String parameter, StandardError.Method method) {
    model.family().parameters().parameter(parameter);
    return estimate
        .standardErrors()
        .getOrDefault(method, Map.of())
        .getOrDefault(parameter, new StandardError.Missing("not given by this estimator"));
  }

  public double logLikelihood() {
    return estimate.logLikelihood();
  }

  public int observations() {
    return filtering.data().size();
  }

  /** The number of parameters taken from the data: all but the fixed ones. */
  public int estimatedParameters() {
    return estimate.estimated();
  }

  /** Akaike's criterion, {@code 2k − 2ℓ}. Lower is better. */
  public double aic() {
    return 2.0 * estimatedParameters() - 2 * logLikelihood();
  }

  /** Schwarz's criterion, {@code k ln n − 2ℓ}. Lower is better. */
  public double bic() {
    return estimatedParameters() * Math.log(observations()) - 2 * logLikelihood();
  }

  public boolean converged() {
    return convergence() == Convergence.CONVERGED;
  }

  public Convergence convergence() {
    return estimate.convergence();
  }

  /** The bounds and constraints on which the estimate lies. A fit may converge on them. */
  public List<String> activeConstraints() {
    return estimate.activeConstraints();
  }

  /** The filtered states and residuals at the estimate. */
  public Filtering filtering() {
    return filtering;
  }

  public FitOptions options() {
    return options;
  }

  /** Everything that should make a user doubt this fit, a sentence each. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!converged()) {
      warnings.add("The fit did not converge: " + convergence().meaning() + ".");
    }
    warnings.addAll(filtering.data().warnings());
    warnings.addAll(model.warnings());
    warnings.addAll(estimate.warnings());
    return List.copyOf(warnings);
  }

  /** The estimates, their standard errors, the diagnostics and the warnings, as text. */
  public String summary() {
    return table()
        + warnings().stream()
            .map(warning -> "Warning: " + warning + "\n")
            .collect(Collectors.joining());
  }

  /** The summary without the warnings, for a caller who shows those elsewhere. */
  public String table() {
    return Summary.of(this, estimate.search());
  }

  @Override
  public String toString() {
    return summary();
  }
}
