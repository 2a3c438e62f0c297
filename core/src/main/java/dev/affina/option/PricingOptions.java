package dev.affina.option;

import dev.affina.internal.Checks;
import dev.affina.simulation.SimulationOptions;
import java.util.Optional;

/** How to price. Immutable: each {@code with} method returns a copy. */
public final class PricingOptions {

  private final Optional<String> engine;
  private final double tolerance;
  private final SimulationOptions simulation;
  private final double futuresLag;

  private PricingOptions(
      Optional<String> engine, double tolerance, SimulationOptions simulation, double futuresLag) {
    this.futuresLag = futuresLag;
    this.engine = engine;
    this.tolerance = tolerance;
    this.simulation = simulation;
  }

  /** By the model's transform, to 1e-10 of spot, if it has one; else by simulation. */
  public static PricingOptions defaults() {
    return new PricingOptions(Optional.empty(), 1e-10, SimulationOptions.defaults(), 0);
  }

  /**
   * Chooses a pricer, such as "monte-carlo", or an integrator for the transform, such as
   * "gil-pelaez".
   */
  public PricingOptions withEngine(String id) {
    return new PricingOptions(Optional.of(id), tolerance, simulation, futuresLag);
  }

  /** Sets an integrator's largest acceptable error, as a fraction of spot from 1e-13 to 0.01. */
  public PricingOptions withTolerance(double fractionOfSpot) {
    return new PricingOptions(
        engine,
        Checks.between("The tolerance", fractionOfSpot, 1e-13, 0.01),
        simulation,
        futuresLag);
  }

  public PricingOptions withSimulation(SimulationOptions options) {
    return new PricingOptions(engine, tolerance, options, futuresLag);
  }

  /**
   * For a model of futures: the years from each option's expiry to that of its future. The default
   * is 0.
   */
  public PricingOptions withFuturesLag(double years) {
    return new PricingOptions(
        engine, tolerance, simulation, Checks.between("The futures lag in years", years, 0, 50));
  }

  public double futuresLag() {
    return futuresLag;
  }

  public Optional<String> engine() {
    return engine;
  }

  public double tolerance() {
    return tolerance;
  }

  public SimulationOptions simulation() {
    return simulation;
  }
}
