package dev.affina.fit;

import dev.affina.error.NumericalException;

/** A parameter's standard error, or the reason why there is none. */
public sealed interface StandardError {

  /** The estimate of the parameters' covariance behind a standard error. */
  enum Method {
    /** The inverse of the observed information. */
    HESSIAN,
    /** The inverse of the outer product of the scores. */
    OUTER_PRODUCT,
    /** The sandwich of the other two, which stays valid when the shocks are not normal. */
    ROBUST
  }

  /** The standard error; where there is none, a {@link NumericalException} with the reason. */
  double value();

  /** A standard error in the parameter's own unit. */
  record Found(double value) implements StandardError {}

  /** No standard error; the reason is a short phrase such as "on its lower bound". */
  record Missing(String reason) implements StandardError {

    @Override
    public double value() {
      throw new NumericalException("This parameter has no standard error: " + reason + ".");
    }
  }
}
