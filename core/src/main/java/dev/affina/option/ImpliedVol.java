package dev.affina.option;

import dev.affina.error.NumericalException;

/** A Black volatility as an annual decimal, or the reason why there is none. */
public sealed interface ImpliedVol {

  /** The volatility; where there is none, a {@link NumericalException} that gives the reason. */
  double value();

  /** A volatility that reproduces the price. */
  record Found(double value) implements ImpliedVol {}

  /** No volatility reproduces the price, or the price is too coarse to settle one. */
  record Missing(String reason) implements ImpliedVol {

    @Override
    public double value() {
      throw new NumericalException(reason);
    }
  }
}
