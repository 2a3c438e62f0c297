package dev.affina.engine;

import java.util.List;

/**
 * The seam between a model and an integrator: {@code ψ(φ) = E[exp(−∫r) (S_T/S₀)^φ] = exp(A + B·s)}
 * under the risk-neutral measure, where {@code A} and {@code B} depend on neither state nor strike.
 * Unless the rate is a state, it is zero here and the strikes are discounted instead.
 */
public interface Transform {

  /** Starts at maturity zero with the given values of {@code φ}. */
  Sweep sweep(ComplexArray nodes);

  /** One pass over ascending maturities. Not thread-safe. */
  interface Sweep {

    /**
     * Moves on to a maturity, in the model's own unit of time, and returns the exponent there.
     *
     * @param count how many of the first nodes are still needed; it never grows within a sweep
     * @return arrays that are valid until the next call. Where the expectation does not exist, the
     *     real part of {@code A} is not finite
     */
    Exponent advanceTo(double maturity, int count);
  }

  /** {@code A}, and {@code B} for each state, with one entry for each node. */
  record Exponent(ComplexArray constant, List<ComplexArray> loadings) {}
}
