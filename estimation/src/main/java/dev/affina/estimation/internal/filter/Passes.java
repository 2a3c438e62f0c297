package dev.affina.estimation.internal.filter;

/** The two passes over the returns that give an affine GARCH likelihood and its gradient. */
interface Passes {

  /** The number of state rows that the trajectory must have. */
  int rows(Coefficients model);

  /**
   * Fills the trajectory and returns the sum of the squared standardised residuals. If a variance
   * is not positive it stops, marks that return with a precision of NaN, and returns NaN.
   */
  double forward(Coefficients model, Trajectory path);

  /** The log-likelihood's derivative by each coefficient, after a successful forward pass. */
  Coefficients backward(Coefficients model, Trajectory path);

  /** The log-likelihood, given what a successful forward pass returned. */
  default double logLikelihood(Trajectory path, double squares) {
    return Trajectory.logNormalisers(path.precisions) - squares / 2;
  }

  /** One step's part of it. */
  default double logDensity(Coefficients model, Trajectory path, int t) {
    return path.logDensity(t, model.lambda);
  }
}
