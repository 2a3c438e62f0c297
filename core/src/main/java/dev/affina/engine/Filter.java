package dev.affina.engine;

import dev.affina.data.Observations;
import dev.affina.error.NumericalException;
import dev.affina.fit.Filtering;
import dev.affina.kernel.Kernel;
import java.util.Optional;

/** Recovers states from observations, and with them the likelihood. */
public interface Filter extends Engine {

  /** Whether this filter handles kernels of this shape on data of this kind. */
  boolean accepts(Kernel kernel, Observations data);

  /**
   * Runs the filter from the long-run mean.
   *
   * @param seed for a filter that draws random numbers
   * @throws NumericalException if the data have no likelihood under this kernel
   */
  Filtering run(Kernel kernel, Observations data, long seed);

  /** The likelihood of these data, for repeated use by one thread. */
  Likelihood likelihood(Observations data, long seed);

  /** The filter with the given id or, without one, the default for this kernel and data. */
  static Filter choose(Engines engines, Optional<String> id, Kernel kernel, Observations data) {
    return engines.choose(
        Filter.class,
        id,
        filter -> filter.accepts(kernel, data),
        "filter these data with this " + kernel.kind() + " model");
  }
}
