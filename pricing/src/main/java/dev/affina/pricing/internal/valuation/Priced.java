package dev.affina.pricing.internal.valuation;

import dev.affina.engine.Integrator;
import dev.affina.engine.Pricer;
import dev.affina.internal.Text;
import dev.affina.option.ImpliedVol;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.internal.black.Contract;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A valuation that reads its numbers from an integrator's arrays. */
final class Priced implements Valuation {

  /** An implied volatility that the price's error could move by more than this is not given. */
  private static final double VOLATILITY_RESOLUTION = 1e-4;

  private final Quote quote;
  private final Source source;
  private final int index;
  private final double price;
  private final double errorBound;

  /** What the quotes of one expiry in one market have in common. */
  @SuppressWarnings("ArrayRecordComponent")
  record Source(
      Pricer.Task task,
      Integrator.Calls calls,
      double[] strikes,
      Bond bond,
      boolean ownRate,
      double spot,
      double prepaidForward,
      double[] underlyingLoadings) {}

  private Priced(Quote quote, Source source, int index, double price, double errorBound) {
    this.quote = quote;
    this.source = source;
    this.index = index;
    this.price = price;
    this.errorBound = errorBound;
  }

  static Valuation of(Quote quote, Source source, int index) {
    Integrator.Calls calls = source.calls();
    double strike = source.strikes()[index] * source.bond().price();
    double raw = calls.prices()[index];
    double floor = strike < 1 ? 1 - strike : 0;
    double call = raw < floor ? floor : raw > 1 ? 1 : raw;
    // The true price is inside the bounds, so a move onto them exposes an error of at least its
    // size.
    double moved = Math.abs(call - raw);
    double bound =
        source.prepaidForward()
            * (moved > calls.errorBounds()[index] ? moved : calls.errorBounds()[index]);
    boolean finite = Double.isFinite(raw + calls.deltas()[index] + calls.gammas()[index]);
    if (!finite
        || !(bound
            <= Math.max(REFUSAL_BOUND, source.task().options().tolerance()) * source.spot())) {
      return new Refusal(quote, explain(source, finite ? bound : Double.NaN));
    }
    double value = quote.option().type() == OptionType.CALL ? call : call - (1 - strike);
    return new Priced(quote, source, index, source.prepaidForward() * value, bound);
  }

  @Override
  public Quote quote() {
    return quote;
  }

  @Override
  public Status status() {
    boolean withinTolerance = errorBound <= source.task().options().tolerance() * source.spot();
    return withinTolerance && source.calls().shortfall().isEmpty() ? Status.OK : Status.APPROXIMATE;
  }

  @Override
  public Optional<String> reason() {
    return status() == Status.OK ? Optional.empty() : Optional.of(explain(source, errorBound));
  }

  @Override
  public double price() {
    return price;
  }

  @Override
  public double errorBound() {
    return errorBound;
  }

  @Override
  public double delta() {
    return (source.calls().deltas()[index] - putShare()) * source.prepaidForward() / source.spot();
  }

  @Override
  public double gamma() {
    return source.calls().gammas()[index] * source.prepaidForward() / source.spot() / source.spot();
  }

  @Override
  public Map<String, Double> stateSensitivities() {
    Map<String, Double> sensitivities = new LinkedHashMap<>();
    List<String> names = source.task().kernel().stateNames();
    for (int i = 0; i < names.size(); i++) {
      double parity = putShare() * source.strikes()[index] * source.bond().sensitivities()[i];
      double rescaling =
          source.underlyingLoadings()[i] * (source.calls().deltas()[index] - putShare());
      sensitivities.put(
          names.get(i),
          source.prepaidForward()
              * (source.calls().sensitivities()[i][index] + parity + rescaling));
    }
    return sensitivities;
  }

  @Override
  public ImpliedVol impliedVol() {
    double years = quote.option().maturity().years();
    double discount = source.ownRate() ? source.bond().price() : quote.market().discount(years);
    Contract contract =
        new Contract(
            putShare() == 0,
            source.prepaidForward() / discount,
            quote.option().strike(),
            discount,
            years);
    return contract.impliedVol(price, errorBound, VOLATILITY_RESOLUTION);
  }

  @Override
  public String toString() {
    return Text.number(price)
        + " +/- "
        + Text.number(errorBound, 2)
        + reason().map(reason -> " (" + reason + ")").orElse("");
  }

  private double putShare() {
    return quote.option().type() == OptionType.PUT ? 1 : 0;
  }

  private static String explain(Source source, double bound) {
    Optional<Integrator.Shortfall> shortfall = source.calls().shortfall();
    if (!Double.isFinite(bound)) {
      return "The transform does not exist or overflows at this maturity; check the parameters and"
          + " the state.";
    }
    String uncertainty = "the price uncertain by " + Text.number(bound, 2) + ".";
    if (shortfall.isEmpty()) {
      return "Rounding and the size of the strike or maturity leave " + uncertainty;
    }
    String size = Text.number(shortfall.get().modulus(), 2);
    return shortfall.get().diverges()
        ? "The transform falls only to "
            + size
            + " and then diverges, as it does when the variance can turn negative, which leaves "
            + uncertainty
            + source.task().caveat().map(caveat -> " " + caveat).orElse("")
        : "The transform decays so slowly that it is still "
            + size
            + " at the last node, which leaves "
            + uncertainty;
  }
}
