package dev.affina.engine;

import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.simulation.SimulationOptions;
import dev.affina.simulation.TailRisk;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Gives the law of coming returns, under the physical measure, for some kinds of kernel. */
public interface Forecaster extends Engine {
  boolean accepts(Kernel kernel);

  /** The laws by horizon. A horizon that is left out passes to the next forecaster by priority. */
  Map<Integer, Law> forecast(Task task);

  /**
   * What to forecast.
   *
   * @param state what is known at the origin, in the kernel's order
   * @param rate annual and continuous, unless the kernel has its own
   * @param steps the horizons, ascending
   * @param cumulative whether a horizon means the sum of the returns up to it, or its last alone
   * @param levels the tail probabilities, ascending
   * @param residuals the standardised residuals up to the origin, if they are known
   */
  record Task(
      Kernel kernel,
      State state,
      double rate,
      List<Integer> steps,
      boolean cumulative,
      List<Double> levels,
      Supplier<Optional<double[]>> residuals,
      SimulationOptions simulation) {}

  /** The law of one log return. */
  interface Law {
    double mean();

    double variance();

    /** The standard error of a variance that was sampled. */
    default double varianceError() {
      return 0;
    }

    /** One for each of the task's levels. */
    List<TailRisk> risks();

    /** Above the task's highest level, any value that is above it too will do. */
    double probabilityBelow(double logReturn);

    /** Where it is known however far out the return lies. */
    default OptionalDouble logDensity(double logReturn) {
      return OptionalDouble.empty();
    }

    /** What a user should know before trusting this law, a sentence each. */
    default List<String> warnings() {
      return List.of();
    }
  }
}
