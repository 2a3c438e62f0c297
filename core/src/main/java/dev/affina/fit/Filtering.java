package dev.affina.fit;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** The states that a filter recovers from data, and the likelihood of those data. */
public final class Filtering implements States {

  private final Observations data;
  private final List<String> stateNames;
  private final IntFunction<double[]> states;
  private final double[] residuals;
  private final double logLikelihood;
  private final List<LikelihoodPart> parts;
  private final OptionalDouble samplingError;
  private final Optional<FuturesFiltering> futures;

  /**
   * Collects a filter's results.
   *
   * @param states the state after a given number of observations; it must never change
   * @param residuals each observation's standardised residual
   */
  public Filtering(
      Observations data,
      List<String> stateNames,
      IntFunction<double[]> states,
      double[] residuals,
      double logLikelihood) {
    this.data = data;
    this.stateNames = List.copyOf(stateNames);
    this.states = states;
    this.residuals = residuals.clone();
    this.logLikelihood = logLikelihood;
    parts = List.of();
    samplingError = OptionalDouble.empty();
    futures = Optional.empty();
  }

  private Filtering(
      Filtering original,
      List<LikelihoodPart> parts,
      OptionalDouble samplingError,
      Optional<FuturesFiltering> futures) {
    this.futures = futures;
    data = original.data;
    stateNames = original.stateNames;
    states = original.states;
    residuals = original.residuals;
    logLikelihood = original.logLikelihood;
    this.parts = List.copyOf(parts);
    this.samplingError = samplingError;
  }

  public Filtering withParts(List<LikelihoodPart> split) {
    return new Filtering(this, split, samplingError, futures);
  }

  public Filtering withSamplingError(double standardError) {
    return new Filtering(this, parts, OptionalDouble.of(standardError), futures);
  }

  public Filtering withFutures(FuturesFiltering details) {
    return new Filtering(this, parts, samplingError, Optional.of(details));
  }

  /** The smoothed states and the prediction errors, if the data are futures. */
  public Optional<FuturesFiltering> futures() {
    return futures;
  }

  /** A sentence for each state that had to be projected onto its least value. */
  public List<String> warnings() {
    return futures.stream()
        .flatMap(details -> details.datesAtLeastValue().entrySet().stream())
        .filter(count -> count.getValue() > 0)
        .map(
            count ->
                "On "
                    + Text.count(count.getValue(), "date")
                    + " the filtered "
                    + count.getKey()
                    + " fell below the least value at which the covariance is valid, and was held"
                    + " at that value.")
        .toList();
  }

  /** The log-likelihood by kind of data, if there are several. */
  public List<LikelihoodPart> parts() {
    return parts;
  }

  /** The part of the log-likelihood that is comparable across all models of returns. */
  public double logLikelihoodOfReturns() {
    return parts.stream()
        .filter(part -> part.name().equals(LikelihoodPart.RETURNS))
        .mapToDouble(LikelihoodPart::logLikelihood)
        .findAny()
        .orElse(logLikelihood);
  }

  /** The standard error of a log-likelihood that was found by simulation. */
  public OptionalDouble samplingError() {
    return samplingError;
  }

  public Observations data() {
    return data;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  /** Each observation's residual over its conditional standard deviation. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** The state known after the first {@code count} observations; 0 gives the first state. */
  public State stateAfter(int count) {
    Checks.between("The number of observations", count, 0, data.size());
    return State.of(stateNames, states.apply(count));
  }

  @Override
  public State lastState() {
    return stateAfter(data.size());
  }

  @Override
  public State stateOn(LocalDate date) {
    int index = Collections.binarySearch(data.dates(), date);
    if (index < 0) {
      throw new InvalidInputException(
          "None of the returns ("
              + Text.span(data.size(), data.dates())
              + ") ends on "
              + date
              + ", so that date has no state.");
    }
    return stateAfter(index + 1);
  }
}
