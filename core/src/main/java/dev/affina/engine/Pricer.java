package dev.affina.engine;

import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Values options under some kinds of kernel. */
public interface Pricer extends Engine {

  boolean accepts(Kernel kernel);

  /** One outcome for each quote, in order. A quote that cannot be priced stops no other. */
  List<Valuation> price(Task task, Engines engines);

  /**
   * The futures price, the bond and the expected volatilities at each maturity.
   *
   * @param physical the kernel under the physical measure
   * @param kernel the kernel to price with
   */
  List<CurvePoint> curve(
      Kernel physical, Kernel kernel, State state, List<Maturity> maturities, Market market);

  /**
   * How each price changes, to first order, from a task to each of several that differ from it only
   * very slightly, in kernel or states. It is empty unless that is cheaper than pricing each.
   *
   * @param tolerance the accuracy of the prices whose changes are taken, as a fraction of spot
   * @return a row for each neighbour, with an entry for each quote
   */
  default Optional<double[][]> changes(
      Task task, List<Task> neighbours, double tolerance, Engines engines) {
    return Optional.empty();
  }

  /** {@code ln |ψ(iu)|} at each frequency {@code u}, if this pricer has a {@link Transform}. */
  default Optional<double[]> decay(
      Kernel kernel, State state, Maturity maturity, double[] frequencies) {
    return Optional.empty();
  }

  /** Whether this pricer works through an {@link Integrator}. */
  default boolean integrates() {
    return false;
  }

  /**
   * The pricer that the options name, or that can use the integrator they name, or else the
   * default.
   */
  static Pricer choose(Engines engines, Kernel kernel, PricingOptions options) {
    Set<String> pricers = engines.all(Pricer.class).keySet();
    Set<String> integrators = engines.all(Integrator.class).keySet();
    Optional<String> integrator = options.engine().filter(id -> !pricers.contains(id));
    if (integrator.isPresent() && !integrators.contains(integrator.get())) {
      throw new InvalidInputException(
          "There is no engine '"
              + integrator.get()
              + "'; choose "
              + Text.list(Stream.concat(integrators.stream(), pricers.stream()).toList(), "or")
              + ".");
    }
    return engines.choose(
        Pricer.class,
        options.engine().filter(pricers::contains),
        pricer -> pricer.accepts(kernel) && (integrator.isEmpty() || pricer.integrates()),
        "price under this "
            + kernel.kind()
            + " model"
            + integrator.map(id -> " with " + id + ", as that needs a transform").orElse(""));
  }

  /**
   * A batch of options.
   *
   * @param kernel the dynamics under the physical measure
   * @param states the state from which to price a quote, in the kernel's order, given its date. It
   *     throws an {@link AffinaException} if there is none, and those quotes are then refused
   * @param caveat the model's own sentence to add where its transform diverges
   */
  record Task(
      Kernel kernel,
      List<Quote> quotes,
      Function<Optional<LocalDate>, State> states,
      PricingOptions options,
      Optional<String> caveat) {}
}
