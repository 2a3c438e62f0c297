package dev.affina.engine;

import dev.affina.diffusion.Distribution;
import dev.affina.kernel.Kernel;
import dev.affina.option.Market;
import java.util.Optional;

/** Gives the distribution of some kinds of kernel at a horizon. */
public interface Densities extends Engine {

  boolean accepts(Kernel kernel);

  /** The law from a state, in the kernel's order, after a positive number of years. */
  Distribution at(Kernel kernel, double[] state, double years, Market market);

  static Densities choose(Engines engines, Kernel kernel) {
    return engines.choose(
        Densities.class,
        Optional.empty(),
        engine -> engine.accepts(kernel),
        "give the densities of this " + kernel.kind() + " model");
  }
}
