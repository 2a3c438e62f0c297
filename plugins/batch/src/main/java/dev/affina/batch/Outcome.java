package dev.affina.batch;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What one model made of one item.
 *
 * @param date of an option chain; a series has none
 * @param model the name that the job gave it
 * @param message why it failed, or its warnings; empty if there is nothing to say
 * @param digest of the item, the model, the options and the version; empty if it failed
 */
public record Outcome(
    String symbol,
    Optional<LocalDate> date,
    String model,
    Status status,
    String message,
    List<Value> values,
    String digest) {
  public Outcome {
    values = List.copyOf(values);
  }

  /** How far the values can be trusted. */
  public enum Status {
    CONVERGED,
    /** The fit, or that of some window of a backtest, did not converge or failed. */
    UNCONVERGED,
    /** There are no values. */
    FAILED
  }

  /** One number. That of a forecast or of its score has a horizon, and perhaps a level. */
  public record Value(
      String quantity,
      OptionalInt steps,
      OptionalDouble level,
      double value,
      OptionalDouble standardError) {
    static Value of(String quantity, double value) {
      return new Value(
          quantity, OptionalInt.empty(), OptionalDouble.empty(), value, OptionalDouble.empty());
    }
  }

  /** The first value of a quantity, such as a parameter or "logLikelihood". */
  public double get(String quantity) {
    return values.stream()
        .filter(value -> value.quantity().equals(quantity))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    symbol
                        + " has no "
                        + quantity
                        + " under "
                        + model
                        + (status == Status.FAILED ? ": " + Text.clause(message) : ".")))
        .value();
  }
}
