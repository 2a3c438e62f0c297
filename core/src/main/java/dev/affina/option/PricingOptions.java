package dev.affina.option;

import dev.affina.internal.Checks;

/** How to price. Immutable: each {@code with} method returns a copy. */
public final class PricingOptions {

  private static final PricingOptions DEFAULTS = new PricingOptions("fourier", 1e-10);

  private final String integrator;
  private final double tolerance;

  private PricingOptions(String integrator, double tolerance) {
    this.integrator = integrator;
    this.tolerance = tolerance;
  }

  /** The {@code fourier} integrator, to 1e-10 of spot. */
  public static PricingOptions defaults() {
    return DEFAULTS;
  }

  public PricingOptions withIntegrator(String id) {
    return new PricingOptions(id, tolerance);
  }

  /** Sets the largest acceptable error of a price, as a fraction of spot from 1e-13 to 0.01. */
  public PricingOptions withTolerance(double fractionOfSpot) {
    return new PricingOptions(
        integrator, Checks.between("The tolerance", fractionOfSpot, 1e-13, 0.01));
  }

  public String integrator() {
    return integrator;
  }

  public double tolerance() {
    return tolerance;
  }
}
