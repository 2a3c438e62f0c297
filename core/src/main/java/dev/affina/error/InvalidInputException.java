package dev.affina.error;

/** The data, a parameter or a request is wrong. The message names the value and the remedy. */
public final class InvalidInputException extends AffinaException {

  public InvalidInputException(String message) {
    super(message, null);
  }

  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
