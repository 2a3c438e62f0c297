package dev.affina.engine;

import dev.affina.data.Observations;
import dev.affina.error.NumericalException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.kernel.Kernel;
import java.util.Optional;

/** Recovers states from observations, and with them the likelihood. */
public interface Filter extends Engine {

  /** Whether this filter handles kernels of this shape on data of this kind. */
  boolean accepts(Kernel kernel, Observations data);

  /**
   * Runs the filter over the data.
   *
   * @param options for a filter that draws random numbers: the seed, the particles and the threads
   * @throws NumericalException if the data have no likelihood under this kernel
   */
  Filtering run(Kernel kernel, Observations data, FitOptions options);

  /** A likelihood of these data that is smooth in the kernel, for repeated use by one thread. */
  Likelihood likelihood(Observations data);

  /** If {@link #likelihood} is not this filter's own, the id of the filter whose it is. */
  default Optional<String> standIn() {
    return Optional.empty();
  }

  /** A part of the likelihood that involves only some parameters and can be maximised first. */
  default Optional<Likelihood> firstStage(Kernel kernel, Observations data) {
    return Optional.empty();
  }

  /** The filter with the given id or, without one, the default for this kernel and data. */
  static Filter choose(Engines engines, Optional<String> id, Kernel kernel, Observations data) {
    return engines.choose(
        Filter.class,
        id,
        filter -> filter.accepts(kernel, data),
        "filter these data with this " + kernel.kind() + " model");
  }
}
