package dev.affina.engine;

import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;

/** Draws paths of some kinds of kernel. */
public interface Simulator extends Engine {

  boolean accepts(Kernel kernel);

  Simulation prepare(Scenario scenario, SimulationOptions options);

  /**
   * What to simulate.
   *
   * @param pricingKernel the kernel whose risk-neutral form to use
   */
  record Scenario(
      Kernel physical, Kernel pricingKernel, State state, Maturity maturity, Market market) {}
}
