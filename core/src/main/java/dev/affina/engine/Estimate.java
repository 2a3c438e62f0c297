package dev.affina.engine;

import dev.affina.fit.Convergence;
import dev.affina.fit.LikelihoodPart;
import dev.affina.fit.StandardError;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What an estimator found. Immutable: each {@code with} method returns a copy. */
public final class Estimate {

  private Parameters parameters;
  private double logLikelihood;
  private Convergence convergence;
  private int estimated;
  private Map<StandardError.Method, Map<String, StandardError>> standardErrors = Map.of();
  private String search = "";
  private List<String> activeConstraints = List.of();
  private List<String> warnings = List.of();
  private List<LikelihoodPart> parts = List.of();
  private int estimatedFromRates;
  private Map<Optional<LocalDate>, State> states = Map.of();

  private Estimate(
      Parameters parameters, double logLikelihood, Convergence convergence, int estimated) {
    this.parameters = parameters;
    this.logLikelihood = logLikelihood;
    this.convergence = convergence;
    this.estimated = estimated;
  }

  /**
   * The essentials of an estimate.
   *
   * @param estimated how many numbers were taken from the data, for AIC and BIC
   */
  public static Estimate of(
      Parameters parameters, double logLikelihood, Convergence convergence, int estimated) {
    return new Estimate(parameters, logLikelihood, convergence, estimated);
  }

  /**
   * For each method, an entry for each parameter, and for each estimated state of the last date.
   */
  public Estimate withStandardErrors(Map<StandardError.Method, Map<String, StandardError>> errors) {
    return changed(copy -> copy.standardErrors = Map.copyOf(errors));
  }

  /** How the optimum was found, as a phrase, and the bounds and constraints on which it lies. */
  public Estimate withSearch(String phrase, List<String> active) {
    return changed(
        copy -> {
          copy.search = phrase;
          copy.activeConstraints = List.copyOf(active);
        });
  }

  /** Adds sentences that a user should read. */
  public Estimate withWarnings(List<String> more) {
    return changed(
        copy ->
            copy.warnings = Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }

  /** Sets the log-likelihood, with its unweighted parts by kind of data. */
  public Estimate withLogLikelihood(double total, List<LikelihoodPart> split) {
    return changed(
        copy -> {
          copy.logLikelihood = total;
          copy.parts = List.copyOf(split);
        });
  }

  /** Sets how many of the estimated parameters belong to the rate's own dynamics. */
  public Estimate withEstimatedFromRates(int count) {
    return changed(copy -> copy.estimatedFromRates = count);
  }

  /** Sets the parameters together with the state estimated for each quote date, oldest first. */
  public Estimate withStates(Parameters values, Map<Optional<LocalDate>, State> byDate) {
    return changed(
        copy -> {
          copy.parameters = values;
          copy.states = Collections.unmodifiableMap(new LinkedHashMap<>(byDate));
        });
  }

  public Parameters parameters() {
    return parameters;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  public Convergence convergence() {
    return convergence;
  }

  public int estimated() {
    return estimated;
  }

  public int estimatedFromRates() {
    return estimatedFromRates;
  }

  public StandardError standardError(String name, StandardError.Method method) {
    return standardErrors
        .getOrDefault(method, Map.of())
        .getOrDefault(name, new StandardError.Missing("not given by this estimator"));
  }

  public String search() {
    return search;
  }

  public List<String> activeConstraints() {
    return activeConstraints;
  }

  public List<String> warnings() {
    return warnings;
  }

  public List<LikelihoodPart> parts() {
    return parts;
  }

  /** Empty unless states were estimated and not filtered. */
  public Map<Optional<LocalDate>, State> states() {
    return states;
  }

  private Estimate changed(Consumer<Estimate> change) {
    Estimate copy = new Estimate(parameters, logLikelihood, convergence, estimated);
    copy.standardErrors = standardErrors;
    copy.search = search;
    copy.activeConstraints = activeConstraints;
    copy.warnings = warnings;
    copy.parts = parts;
    copy.estimatedFromRates = estimatedFromRates;
    copy.states = states;
    change.accept(copy);
    return copy;
  }
}
