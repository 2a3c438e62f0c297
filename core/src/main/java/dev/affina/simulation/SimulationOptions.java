package dev.affina.simulation;

import dev.affina.internal.Checks;

/** How to simulate. One seed gives one result on any number of threads. Immutable. */
public final class SimulationOptions {

  private final long paths;
  private final long seed;
  private final int threads;
  private final Method method;
  private final boolean antithetic;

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

  private SimulationOptions(long paths, long seed, int threads, Method method, boolean antithetic) {
    this.paths = paths;
    this.seed = seed;
    this.threads = threads;
    this.method = method;
    this.antithetic = antithetic;
  }

  /** 100,000 paths, in antithetic pairs when pricing, with control variates, on every core. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(
        100_000, 1, Runtime.getRuntime().availableProcessors(), Method.CONTROL_VARIATES, true);
  }

  public SimulationOptions withPaths(long count) {
    Checks.between("The number of paths", (double) count, 1, 1e12);
    return new SimulationOptions(count, seed, threads, method, antithetic);
  }

  public SimulationOptions withSeed(long value) {
    return new SimulationOptions(paths, value, threads, method, antithetic);
  }

  public SimulationOptions withThreads(int count) {
    Checks.between("The number of threads", count, 1, 1024);
    return new SimulationOptions(paths, seed, count, method, antithetic);
  }

  public SimulationOptions withMethod(Method value) {
    return new SimulationOptions(paths, seed, threads, value, antithetic);
  }

  /**
   * Whether pricing pairs each path with its mirror image. An odd number of paths is rounded up.
   */
  public SimulationOptions withAntithetic(boolean on) {
    return new SimulationOptions(paths, seed, threads, method, on);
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
