package dev.affina.simulation;

import dev.affina.internal.Checks;
import dev.affina.internal.Parallel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How to simulate. One seed gives one result on any number of threads. Immutable. */
public final class SimulationOptions {

  private long paths = 100_000;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Method method = Method.CONTROL_VARIATES;
  private boolean antithetic = true;
  private Scheme scheme = Scheme.QUADRATIC_EXPONENTIAL;
  private int substeps = 1;
  private Optional<Scheduler> scheduler = Optional.empty();

  /** How a diffusion is stepped. The bias of a step is not part of any standard error. */
  public enum Scheme {
    /** Andersen's (2008), for each square-root factor that no other moves; else full truncation. */
    QUADRATIC_EXPONENTIAL,
    /** Euler's, with a negative factor counting as zero (Lord, Koekkoek and van Dijk 2010). */
    FULL_TRUNCATION
  }

  /** How a price is estimated from the paths. */
  public enum Method {
    /**
     * The mean discounted payoff, less its regression on two quantities of known mean: the
     * discounted underlying, and either a Black-Scholes twin on the same draws or the underlying's
     * average.
     */
    CONTROL_VARIATES,
    /**
     * The same mean after rescaling the prices to a martingale (Duan and Simonato 1998); two
     * passes.
     */
    MARTINGALE,
    /** The mean discounted payoff as it is. */
    PLAIN,
    /** The two exercise probabilities of Qian and Xu (2023), for European options; two passes. */
    TWO_PROBABILITY
  }

  /** Says where the shares of a simulation's paths are summed, such as on a cluster. */
  @FunctionalInterface
  public interface Scheduler {
    /** The sums of the shares from 0 up to their number, in that order. */
    List<double[]> run(int shares, IntFunction<double[]> share);
  }

  private SimulationOptions() {}

  /** 100,000 paths, in antithetic pairs when pricing, with control variates, on every core. */
  public static SimulationOptions defaults() {
    return new SimulationOptions();
  }

  public SimulationOptions withPaths(long count) {
    Checks.between("The number of paths", (double) count, 1, 1e9);
    return changed(copy -> copy.paths = count);
  }

  public SimulationOptions withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  public SimulationOptions withThreads(int count) {
    Checks.between("The number of threads", count, 1, 1024);
    return changed(copy -> copy.threads = count);
  }

  public SimulationOptions withMethod(Method value) {
    return changed(copy -> copy.method = value);
  }

  /**
   * Whether pricing pairs each path with its mirror image. An odd number of paths is rounded up.
   */
  public SimulationOptions withAntithetic(boolean on) {
    return changed(copy -> copy.antithetic = on);
  }

  public SimulationOptions withScheme(Scheme value) {
    return changed(copy -> copy.scheme = value);
  }

  /** Cuts each of a diffusion's steps, which are trading days, into this many. */
  public SimulationOptions withSubsteps(int count) {
    Checks.between("The number of substeps", count, 1, 10_000);
    return changed(copy -> copy.substeps = count);
  }

  /**
   * Has prices and horizons summed there, in place of on this machine's threads. No result changes.
   */
  public SimulationOptions withScheduler(Scheduler value) {
    return changed(copy -> copy.scheduler = Optional.of(value));
  }

  public Scheduler scheduler() {
    return scheduler.orElse(
        (shares, share) ->
            Parallel.map(IntStream.range(0, shares).boxed().toList(), threads, share::apply));
  }

  public Scheme scheme() {
    return scheme;
  }

  public int substeps() {
    return substeps;
  }

  public long paths() {
    return paths;
  }

  public long seed() {
    return seed;
  }

  public int threads() {
    return threads;
  }

  public Method method() {
    return method;
  }

  public boolean antithetic() {
    return antithetic;
  }

  private SimulationOptions changed(Consumer<SimulationOptions> change) {
    SimulationOptions copy = new SimulationOptions();
    copy.paths = paths;
    copy.seed = seed;
    copy.threads = threads;
    copy.method = method;
    copy.antithetic = antithetic;
    copy.scheme = scheme;
    copy.substeps = substeps;
    copy.scheduler = scheduler;
    change.accept(copy);
    return copy;
  }
}
