package dev.affina.error;

import org.jspecify.annotations.Nullable;

/** A failure whose message is one sentence fit to show to a user. */
public abstract sealed class AffinaException extends RuntimeException
    permits InvalidInputException, NumericalException {

  AffinaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
