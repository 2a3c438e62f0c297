package dev.affina;

import dev.affina.engine.Forecaster;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.option.Maturity;
import dev.affina.simulation.SimulationOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** What to forecast, and how. Immutable: each {@code with} method returns a copy. */
public final class ForecastOptions {
  private List<Integer> steps = List.of(1);
  private List<Double> levels = List.of(0.01, 0.05);
  private boolean cumulative;
  private Optional<String> method = Optional.empty();
  private OptionalDouble rate = OptionalDouble.empty();
  private SimulationOptions simulation = SimulationOptions.defaults();

  private ForecastOptions() {}

  /** The next return, at 1% and 5%. */
  public static ForecastOptions defaults() {
    return new ForecastOptions();
  }

  /** Sets the horizons, in steps after the origin. */
  public ForecastOptions withSteps(int... horizons) {
    Checks.positive("The number of horizons", horizons.length);
    Arrays.stream(horizons)
        .forEach(horizon -> Checks.between("A horizon in steps", horizon, 1, Maturity.MAX_STEPS));
    return changed(
        copy -> copy.steps = Arrays.stream(horizons).sorted().distinct().boxed().toList());
  }

  /** Sets the probabilities of the lower tail: 0.01 gives the 99% value at risk. */
  public ForecastOptions withLevels(double... probabilities) {
    Checks.positive("The number of levels", probabilities.length);
    for (double level : probabilities) {
      if (!(level >= 1e-6 && level <= 0.5)) {
        throw new InvalidInputException(
            "A level is "
                + Text.number(level)
                + ", but it must be a tail probability from 1e-6 to 0.5, such as 0.01 for the 99%"
                + " value at risk.");
      }
    }
    return changed(
        copy -> copy.levels = Arrays.stream(probabilities).sorted().distinct().boxed().toList());
  }

  /** Whether a horizon means the sum of the returns up to it. By default it means its own day. */
  public ForecastOptions withCumulative(boolean on) {
    return changed(copy -> copy.cumulative = on);
  }

  /**
   * Chooses a {@link Forecaster}: "exact", "simulation" or "bootstrap". By default each horizon
   * takes the first of those that can give it.
   */
  public ForecastOptions withMethod(String id) {
    return changed(copy -> copy.method = Optional.of(id));
  }

  /** Sets the annual, continuous rate, which is otherwise the last of the returns, or zero. */
  public ForecastOptions withRate(double annual) {
    Checks.annualRate("The rate", annual);
    return changed(copy -> copy.rate = OptionalDouble.of(annual));
  }

  /** Sets the paths and the seed of a forecast that is not exact. */
  public ForecastOptions withSimulation(SimulationOptions value) {
    return changed(copy -> copy.simulation = value);
  }

  /** Ascending. */
  public List<Integer> steps() {
    return steps;
  }

  /** Ascending. */
  public List<Double> levels() {
    return levels;
  }

  public boolean cumulative() {
    return cumulative;
  }

  public Optional<String> method() {
    return method;
  }

  public OptionalDouble rate() {
    return rate;
  }

  public SimulationOptions simulation() {
    return simulation;
  }

  private ForecastOptions changed(Consumer<ForecastOptions> change) {
    ForecastOptions copy = new ForecastOptions();
    copy.steps = steps;
    copy.levels = levels;
    copy.cumulative = cumulative;
    copy.method = method;
    copy.rate = rate;
    copy.simulation = simulation;
    change.accept(copy);
    return copy;
  }
}
