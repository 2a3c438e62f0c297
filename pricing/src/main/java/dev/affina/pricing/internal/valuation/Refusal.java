package dev.affina.pricing.internal.valuation;

import dev.affina.error.NumericalException;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.Map;
import java.util.Optional;

/** The outcome for a quote that has no price. */
public record Refusal(Quote quote, String why) implements Valuation {

  @Override
  public Status status() {
    return Status.REFUSED;
  }

  @Override
  public Optional<String> reason() {
    return Optional.of(why);
  }

  @Override
  public double price() {
    throw new NumericalException(why);
  }

  @Override
  public double errorBound() {
    throw new NumericalException(why);
  }

  @Override
  public double delta() {
    throw new NumericalException(why);
  }

  @Override
  public double gamma() {
    throw new NumericalException(why);
  }

  @Override
  public Map<String, Double> stateSensitivities() {
    throw new NumericalException(why);
  }

  @Override
  public ImpliedVol impliedVol() {
    return new ImpliedVol.Missing(why);
  }

  @Override
  public String toString() {
    return "refused (" + why + ")";
  }
}
