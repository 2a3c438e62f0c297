package dev.affina.simulation;

import dev.affina.internal.Checks;

/** How to simulate. One seed gives one result on any number of threads. Immutable. */
public final class SimulationOptions {

  private final long paths;
  private final long seed;
  private final int threads;
  private final Method method;
  private final boolean antithetic;
  private final Scheme scheme;
  private final int substeps;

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

  private SimulationOptions(
      long paths,
      long seed,
      int threads,
      Method method,
      boolean antithetic,
      Scheme scheme,
      int substeps) {
    this.scheme = scheme;
    this.substeps = substeps;
    this.paths = paths;
    this.seed = seed;
    this.threads = threads;
    this.method = method;
    this.antithetic = antithetic;
  }

  /** 100,000 paths, in antithetic pairs when pricing, with control variates, on every core. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(
        100_000,
        1,
        Runtime.getRuntime().availableProcessors(),
        Method.CONTROL_VARIATES,
        true,
        Scheme.QUADRATIC_EXPONENTIAL,
        1);
  }

  public SimulationOptions withPaths(long count) {
    Checks.between("The number of paths", (double) count, 1, 1e9);
    return new SimulationOptions(count, seed, threads, method, antithetic, scheme, substeps);
  }

  public SimulationOptions withSeed(long value) {
    return new SimulationOptions(paths, value, threads, method, antithetic, scheme, substeps);
  }

  public SimulationOptions withThreads(int count) {
    Checks.between("The number of threads", count, 1, 1024);
    return new SimulationOptions(paths, seed, count, method, antithetic, scheme, substeps);
  }

  public SimulationOptions withMethod(Method value) {
    return new SimulationOptions(paths, seed, threads, value, antithetic, scheme, substeps);
  }

  /**
   * Whether pricing pairs each path with its mirror image. An odd number of paths is rounded up.
   */
  public SimulationOptions withAntithetic(boolean on) {
    return new SimulationOptions(paths, seed, threads, method, on, scheme, substeps);
  }

  public SimulationOptions withScheme(Scheme value) {
    return new SimulationOptions(paths, seed, threads, method, antithetic, value, substeps);
  }

  /** Cuts each of a diffusion's steps, which are trading days, into this many. */
  public SimulationOptions withSubsteps(int count) {
    Checks.between("The number of substeps", count, 1, 10_000);
    return new SimulationOptions(paths, seed, threads, method, antithetic, scheme, count);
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
}
