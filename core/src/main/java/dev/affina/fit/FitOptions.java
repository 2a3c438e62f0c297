package dev.affina.fit;

import dev.affina.internal.Checks;
import dev.affina.model.Parameters;
import dev.affina.option.PricingOptions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** How to fit. The defaults need no tuning. Immutable: each {@code with} method returns a copy. */
public final class FitOptions {

  private Map<String, Double> fixed = Map.of();
  private Set<String> lifted = Set.of();
  private boolean varianceTargeting;
  private boolean standardErrors = true;
  private long seed = 1;
  private OptionalInt starts = OptionalInt.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private Optional<String> filter = Optional.empty();
  private String optimiser = "sqp";
  private Optional<String> estimator = Optional.empty();
  private Progress progress = Progress.NONE;
  private int particles = 8000;
  private Optional<Parameters> start = Optional.empty();
  private Objective objective = Objective.IV;
  private Optional<String> riskNeutralForm = Optional.empty();
  private PricingOptions pricing = PricingOptions.defaults();

  private FitOptions() {}

  public static FitOptions defaults() {
    return new FitOptions();
  }

  /** Holds a parameter at a value. */
  public FitOptions withFixed(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(fixed);
    more.put(name, value);
    return changed(copy -> copy.fixed = Collections.unmodifiableMap(more));
  }

  /**
   * Removes a parameter's bounds or a named constraint; the variance may then turn negative. It
   * also frees a parameter that a calibration would hold.
   */
  public FitOptions withLifted(String name) {
    Set<String> more = new LinkedHashSet<>(lifted);
    more.add(name);
    return changed(copy -> copy.lifted = Collections.unmodifiableSet(more));
  }

  /** These options without anything that one model names, to apply to another model. */
  public FitOptions withoutNames() {
    return changed(
        copy -> {
          copy.fixed = Map.of();
          copy.lifted = Set.of();
          copy.start = Optional.empty();
          copy.riskNeutralForm = Optional.empty();
        });
  }

  /** Sets the model's intercept so that its long-run variance equals the sample variance. */
  public FitOptions withVarianceTargeting(boolean on) {
    return changed(copy -> copy.varianceTargeting = on);
  }

  /** Whether to compute standard errors, as is the default. A refit often needs none. */
  public FitOptions withStandardErrors(boolean on) {
    return changed(copy -> copy.standardErrors = on);
  }

  /** Seeds the starting points. One seed gives one result at any number of threads. */
  public FitOptions withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** Sets the number of random starts, which otherwise grows with the number of parameters. */
  public FitOptions withStarts(int count) {
    Checks.between("The number of starts", count, 1, 10_000);
    return changed(copy -> copy.starts = OptionalInt.of(count));
  }

  /**
   * Searches from this point alone, with no other start. That is fast, but finds only the nearest
   * optimum.
   */
  public FitOptions withStart(Parameters values) {
    return changed(copy -> copy.start = Optional.of(values));
  }

  public FitOptions withThreads(int count) {
    Checks.between("The number of threads", count, 1, 1024);
    return changed(copy -> copy.threads = count);
  }

  /** Chooses a filter by id, in place of the default for the model's kernel. */
  public FitOptions withFilter(String id) {
    return changed(copy -> copy.filter = Optional.of(id));
  }

  public FitOptions withOptimiser(String id) {
    return changed(copy -> copy.optimiser = id);
  }

  /** Chooses an estimator by id, in place of the default for the model's kernel. */
  public FitOptions withEstimator(String id) {
    return changed(copy -> copy.estimator = Optional.of(id));
  }

  public FitOptions withProgress(Progress listener) {
    return changed(copy -> copy.progress = listener);
  }

  /** Sets how many particles a particle filter uses; 8,000 by default. */
  public FitOptions withParticles(int count) {
    Checks.between("The number of particles", count, 100, 10_000_000);
    return changed(copy -> copy.particles = count);
  }

  /** Sets what a calibration minimises; errors in implied volatility by default. */
  public FitOptions withObjective(Objective value) {
    return changed(copy -> copy.objective = value);
  }

  /** Prices options with one of the model's other risk-neutral forms. */
  public FitOptions withRiskNeutralForm(String name) {
    return changed(copy -> copy.riskNeutralForm = Optional.of(name));
  }

  /** Sets how options are priced during the fit. */
  public FitOptions withPricing(PricingOptions value) {
    return changed(copy -> copy.pricing = value);
  }

  public int particles() {
    return particles;
  }

  public Objective objective() {
    return objective;
  }

  public Optional<String> riskNeutralForm() {
    return riskNeutralForm;
  }

  public PricingOptions pricing() {
    return pricing;
  }

  public Map<String, Double> fixed() {
    return fixed;
  }

  public Set<String> lifted() {
    return lifted;
  }

  public boolean varianceTargeting() {
    return varianceTargeting;
  }

  public boolean standardErrors() {
    return standardErrors;
  }

  public long seed() {
    return seed;
  }

  public OptionalInt starts() {
    return starts;
  }

  public Optional<Parameters> start() {
    return start;
  }

  public int threads() {
    return threads;
  }

  public Optional<String> filter() {
    return filter;
  }

  public String optimiser() {
    return optimiser;
  }

  public Optional<String> estimator() {
    return estimator;
  }

  public Progress progress() {
    return progress;
  }

  private FitOptions changed(Consumer<FitOptions> change) {
    FitOptions copy = new FitOptions();
    copy.fixed = fixed;
    copy.lifted = lifted;
    copy.varianceTargeting = varianceTargeting;
    copy.standardErrors = standardErrors;
    copy.seed = seed;
    copy.starts = starts;
    copy.threads = threads;
    copy.filter = filter;
    copy.optimiser = optimiser;
    copy.estimator = estimator;
    copy.progress = progress;
    copy.particles = particles;
    copy.start = start;
    copy.objective = objective;
    copy.riskNeutralForm = riskNeutralForm;
    copy.pricing = pricing;
    change.accept(copy);
    return copy;
  }
}
