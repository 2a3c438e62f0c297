package dev.affina.pricing.internal.montecarlo;

import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.internal.black.Contract;
import dev.affina.simulation.Sampled;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A valuation by simulation. Its error bound is three standard errors. */
record Simulated(
    Quote quote, EuropeanRun.Value value, Experiment experiment, Optional<String> caveat)
    implements Valuation {

  /** With fewer paths on either side of the strike, a standard error is itself unreliable. */
  private static final int FEW = 30;

  /** An implied volatility that the price's error could move by more than this is not given. */
  private static final double VOLATILITY_RESOLUTION = 0.02;

  @Override
  public Status status() {
    return reason().isEmpty() ? Status.OK : Status.APPROXIMATE;
  }

  @Override
  public Optional<String> reason() {
    if (value.negativeVariancePaths() > 0) {
      return Optional.of(
          "The variance turned negative, and was taken as zero, on "
              + Text.count(value.negativeVariancePaths(), "path")
              + "."
              + caveat.map(text -> " " + text).orElse(""));
    }
    long rarer = Math.min(value.exercised(), experiment.options.paths() - value.exercised());
    return rarer < FEW && experiment.steps > 0
        ? Optional.of(
            "Only "
                + Text.count(Math.max(0, rarer), "path")
                + " crossed the strike, so the standard error may be too small; simulate more"
                + " (--paths).")
        : Optional.empty();
  }

  /**
   * An estimate outside the no-arbitrage bounds is moved onto them, which can only bring it nearer.
   */
  @Override
  public double price() {
    return Math.max(
        contract().floor(),
        Math.min(contract().ceiling(), experiment.prepaidForward * value.price().value()));
  }

  @Override
  public OptionalDouble standardError() {
    return OptionalDouble.of(experiment.prepaidForward * value.price().standardError());
  }

  @Override
  public double errorBound() {
    return 3 * standardError().orElseThrow();
  }

  @Override
  public double delta() {
    return value.delta() * experiment.prepaidForward / experiment.spot;
  }

  @Override
  public double gamma() {
    return experiment.steps == 0
        ? 0
        : value.gamma() * experiment.prepaidForward / experiment.spot / experiment.spot;
  }

  @Override
  public Map<String, Double> stateSensitivities() {
    return Map.of();
  }

  @Override
  public ImpliedVol impliedVol() {
    return contract().impliedVol(price(), errorBound(), VOLATILITY_RESOLUTION);
  }

  @Override
  public String toString() {
    return new Sampled(price(), standardError().orElseThrow())
        + reason().map(reason -> " (" + reason + ")").orElse("");
  }

  private Contract contract() {
    European option = quote.option();
    double bond = experiment.ownRate ? value.bond() : experiment.discount;
    return new Contract(
        option.type() == OptionType.CALL,
        experiment.prepaidForward / bond,
        option.strike(),
        bond,
        option.maturity().years());
  }
}
