package dev.affina.error;

/** The input is well formed, but no trustworthy number can be computed from it. */
public final class NumericalException extends AffinaException {

  public NumericalException(String message) {
    super(message, null);
  }
}
