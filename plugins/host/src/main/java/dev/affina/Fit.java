package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.chain.ReturnsAndOptions;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Estimate;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Convergence;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.LikelihoodPart;
import dev.affina.fit.PricingErrors;
import dev.affina.fit.StandardError;
import dev.affina.fit.States;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.statistics.ResidualTests;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The result of fitting a model to returns, to options or to both. Immutable. */
public final class Fit {

  private final Model model;
  private final Estimate estimate;
  private final Observations data;
  private final FitOptions options;
  private final States states;
  private final Optional<PricingErrors> pricingErrors;
  private final List<String> cautions = new ArrayList<>();

  /** A log-likelihood with what it cost. For both criteria, lower is better. */
  public record Criteria(double logLikelihood, int parameters, int observations) {

    /** {@code 2k − 2ℓ}. */
    public double aic() {
      return 2.0 * parameters - 2 * logLikelihood;
    }

    /** {@code k ln n − 2ℓ}. */
    public double bic() {
      return parameters * Math.log(observations) - 2 * logLikelihood;
    }
  }

  Fit(Model stateless, Estimate estimate, Observations data, FitOptions options) {
    this.estimate = estimate;
    this.data = data;
    this.options = options;
    Observations series = data instanceof ReturnsAndOptions both ? both.returns() : data;
    if (stateless.family().inContinuousTime() && !(data instanceof FuturesPanel)) {
      states =
          new CalibratedStates(
              Stream.concat(
                      data.dates().stream().map(Optional::of),
                      Stream.of(Optional.<LocalDate>empty()))
                  .collect(Collectors.toMap(date -> date, date -> stateless.state())));
    } else {
      states =
          data instanceof Panel
              ? new CalibratedStates(estimate.states())
              : stateless.filter(series, options);
    }
    model = stateless.withLastStateOf(states, series);
    pricingErrors = panel().map(panel -> model.evaluate(panel, states));
    if (states instanceof Filtering filtering) {
      cautions.addAll(filtering.warnings());
    }
    if (data instanceof FuturesPanel futures) {
      SpotDiffusion kernel = model.spotKernel();
      futures.columns().stream()
          .map(FuturesPanel.Column::name)
          .filter(name -> kernel.errorVariance(name) < 1e-16)
          .forEach(
              name ->
                  cautions.add(
                      "The error variance of "
                          + name
                          + " is zero, so the states fit that series exactly."));
    }
    if (states instanceof Filtering filtering && model.family().caveat().isPresent()) {
      double lowest =
          IntStream.range(0, filtering.data().size())
              .mapToDouble(t -> model.volatility(filtering.stateAfter(t)))
              .min()
              .orElseThrow();
      if (lowest < 0.1 * Math.sqrt(Returns.STEPS_PER_YEAR * data.variance())) {
        cautions.add(
            "The filtered volatility falls to "
                + Text.fixed(100 * lowest, 2)
                + "% a year; so near a zero variance the likelihood has many local maxima. "
                + model.family().caveat().get());
      }
    }
    if (states instanceof Filtering filtering && filtering.samplingError().isPresent()) {
      cautions.add(
          "A simulated likelihood is not smooth, so the estimates, their standard errors and the"
              + " log-likelihood shown are those of the "
              + stateless.filterFor(series, options).standIn().orElse("smooth")
              + " filter. At these estimates the simulation gives the states, and the returns a"
              + " log-likelihood of "
              + Text.format(
                  "%,.2f +/- %.2f.",
                  filtering.logLikelihood(), filtering.samplingError().getAsDouble()));
    }
  }

  /** The fitted model, in the state known at the last close. */
  public Model model() {
    return model;
  }

  public Parameters parameters() {
    return model.parameters();
  }

  /** What was fitted: {@link Returns}, a {@link Panel} or {@link ReturnsAndOptions}. */
  public Observations data() {
    return data;
  }

  /** The robust standard error of a parameter or of a calibrated state, or why it has none. */
  public StandardError standardError(String name) {
    return standardError(name, StandardError.Method.ROBUST);
  }

  public StandardError standardError(String name, StandardError.Method method) {
    if (!estimates().containsKey(name)) {
      model.family().parameters().parameter(name);
    }
    return estimate.standardError(name, method);
  }

  /**
   * Everything that has a standard error: the parameters and, after a calibration, the last state.
   */
  public Map<String, Double> estimates() {
    Map<String, Double> estimates = parameters().toMap();
    if (!estimate.states().isEmpty()) {
      estimates.putAll(model.state().toMap());
    }
    return estimates;
  }

  /** What was maximised. For a joint fit this is a weighted sum of the {@link #parts}. */
  public double logLikelihood() {
    return estimate.logLikelihood();
  }

  /** The log-likelihood of each kind of data, if there are several. */
  public List<LikelihoodPart> parts() {
    return estimate.parts().isEmpty() && states instanceof Filtering filtering
        ? filtering.parts()
        : estimate.parts();
  }

  /** The number of returns or, after a calibration, of quotes. */
  public int observations() {
    return data.size();
  }

  /**
   * How many numbers were taken from the data: all parameters but the fixed, and calibrated states.
   */
  public int estimatedParameters() {
    return estimate.estimated();
  }

  /** Akaike's criterion; see {@link Criteria}. */
  public double aic() {
    return criteria().aic();
  }

  /** Schwarz's criterion, counting returns and quotes; see {@link Criteria}. */
  public double bic() {
    return criteria().bic();
  }

  /**
   * The score on the returns alone, by which a model of the rate too can be compared with others.
   */
  public Criteria criteriaOnReturns() {
    return states instanceof Filtering filtering && !parts().isEmpty()
        ? new Criteria(
            filtering.logLikelihoodOfReturns(),
            estimatedParameters() - estimate.estimatedFromRates(),
            observations())
        : criteria();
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

  /** The state at each close, whether filtered or calibrated. */
  public States states() {
    return states;
  }

  /** The filtered states and residuals at the estimate. A calibration has none. */
  public Filtering filtering() {
    if (states instanceof Filtering filtering) {
      return filtering;
    }
    throw new InvalidInputException(
        "This fit filters no returns; use states() for the state of each quote date.");
  }

  /** Tests of the standardised residuals, after a fit to returns. */
  public Optional<ResidualTests> residualTests() {
    try {
      return states instanceof Filtering filtering && filtering.data() instanceof Returns
          ? Optional.of(ResidualTests.of(filtering.residuals()))
          : Optional.empty();
    } catch (AffinaException degenerate) {
      // Residuals that are all alike, or all of one sign, leave nothing to regress.
      return Optional.empty();
    }
  }

  /** The laws of coming returns from the last close, one for each horizon. */
  public List<Forecast> forecast(ForecastOptions wanted) {
    return states instanceof Filtering filtering
        ? model.forecast(filtering, wanted)
        : model.forecast(wanted);
  }

  /** The quotes that were fitted, if any. */
  public Optional<Panel> panel() {
    return data instanceof ReturnsAndOptions both
        ? Optional.of(both.options())
        : data instanceof Panel panel ? Optional.of(panel) : Optional.empty();
  }

  /** The model's errors on those quotes. */
  public Optional<PricingErrors> pricingErrors() {
    return pricingErrors;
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
    warnings.addAll(data.warnings());
    warnings.addAll(model.warnings());
    warnings.addAll(estimate.warnings());
    pricingErrors.ifPresent(errors -> warnings.addAll(errors.warnings()));
    warnings.addAll(cautions);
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

  Criteria criteria() {
    return new Criteria(
        logLikelihood(),
        estimatedParameters(),
        observations() + (data instanceof ReturnsAndOptions both ? both.options().size() : 0));
  }
}
