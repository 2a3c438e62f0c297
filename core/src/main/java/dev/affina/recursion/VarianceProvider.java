package dev.affina.recursion;

import dev.affina.model.Parameters;
import java.util.Optional;

/** A variance recursion. Each is installed as a model under its id. */
public interface VarianceProvider extends Part {

  /** The recursion at given values. The law gives the moments that centre its news. */
  Variance variance(Parameters values, Orders orders, Innovation law);

  default Orders defaultOrders() {
    return new Orders(1, 1, 0);
  }

  /** Whether a fit keeps the persistence below 1. An integrated recursion says no. */
  default boolean reverts() {
    return true;
  }

  /** The parameter that variance targeting solves for. Long-run variance must be affine in it. */
  default Optional<String> varianceIntercept() {
    return Optional.empty();
  }

  /** How many starts a fit to a long series needs. Most of these likelihoods have one maximum. */
  default int randomStarts(Orders orders) {
    return Math.max(1, orders.news() + orders.memory() - 1);
  }
}
