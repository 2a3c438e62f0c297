package dev.affina.option;

import dev.affina.error.NumericalException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The outcome of pricing one option. Amounts are in the currency of the spot. If the status is
 * {@link Status#REFUSED}, asking for a number throws a {@link NumericalException} with the reason.
 */
public interface Valuation {

  /** A price that may be wrong by more than this fraction of spot is refused. */
  double REFUSAL_BOUND = 1e-5;

  /** How far the numbers can be trusted. */
  enum Status {
    /** The error bound can be trusted and, for an integrator, is within the tolerance. */
    OK,
    /** There is a price, but it and its Greeks are less exact than was asked; see the reason. */
    APPROXIMATE,
    /** There is no price. */
    REFUSED
  }

  Quote quote();

  Status status();

  /** Why the status is not {@link Status#OK}. */
  Optional<String> reason();

  /** The price, inside the no-arbitrage bounds. */
  double price();

  /** A bound on the numerical error of the price; for a simulated one, three standard errors. */
  double errorBound();

  /** The standard error of a simulated price. */
  default OptionalDouble standardError() {
    return OptionalDouble.empty();
  }

  /** The derivative of the price by the spot, with the forward moving in proportion. */
  double delta();

  /** The derivative of delta by the spot. */
  double gamma();

  /** The derivative of the price by each state, by name. A simulation gives none. */
  Map<String, Double> stateSensitivities();

  /** The Black volatility of the price, computed when asked for. */
  ImpliedVol impliedVol();
}
