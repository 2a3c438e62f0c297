package dev.affina.pricing.internal.montecarlo;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Simulator;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Streams;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Recursion;
import dev.affina.simulation.SimulationOptions;
import java.util.function.Supplier;

/**
 * A scenario cut into blocks of paths. Each block has its own random stream, and the blocks are
 * dealt to shares whose sums are added in order, so the threads never affect a result.
 */
final class Experiment {

  private static final int SHARES = 32;
  private static final int BLOCKS_PER_SHARE = 1024;
  private static final int MOST_SUMS = 1 << 22;

  /** Wide enough for the vector unit, and narrow enough for the first-level cache. */
  private static final int WIDTH = 256;

  private static final int FEWEST_TO_PRICE = 100;

  final Simulator.Scenario scenario;
  final SimulationOptions options;
  final int steps;
  final double spot;

  /** Today's value of the underlying delivered at maturity. */
  final double prepaidForward;

  /** The discount factor apart from the model's own rate: 1 if it has one. */
  final double discount;

  final boolean ownRate;

  /** Runs blocks one after another, adding what it measures to some sums. */
  interface Worker {

    /** {@code count} is how many of the block's draws count: paths, or antithetic pairs. */
    void run(long block, int count, double[] sums);
  }

  Experiment(Simulator.Scenario scenario, SimulationOptions options) {
    this.scenario = scenario;
    this.options = options;
    steps =
        Math.max(
            scenario.maturity().steps(),
            scenario.physical().inContinuousTime() && scenario.maturity().years() > 0 ? 1 : 0);
    double years = scenario.maturity().years();
    spot =
        scenario.physical() instanceof SpotDiffusion commodity
            ? Math.exp(Matrices.dot(commodity.spotLoadings(), scenario.state().toArray()))
            : scenario.market().spot();
    prepaidForward = scenario.market().discount(years) * scenario.market().forward(years);
    ownRate = scenario.physical().rateState().isPresent();
    discount = ownRate ? 1 : scenario.market().discount(years);
  }

  static boolean canStep(Kernel kernel) {
    return kernel instanceof AffineGarch
        || kernel instanceof Recursion
        || kernel instanceof AffineDiffusion
        || kernel instanceof SpotDiffusion;
  }

  /** The forward's growth in a step, apart from the model's own rate. */
  double carry() {
    return steps == 0 ? 0 : Math.log(prepaidForward / discount / spot) / steps;
  }

  /**
   * Very long paths get narrower blocks, as a path-dependent payoff holds a whole block's closes.
   */
  int width() {
    return Math.max(16, Math.min(WIDTH, (1 << 20) / (steps + 1) / 16 * 16));
  }

  Paths paths(Paths.Drift drift, boolean antithetic) {
    Kernel kernel = drift == Paths.Drift.PHYSICAL ? scenario.physical() : scenario.pricingKernel();
    if (kernel instanceof AffineDiffusion diffusion) {
      return new DiffusionPaths(diffusion, this, drift, antithetic);
    }
    if (kernel instanceof SpotDiffusion commodity) {
      return new SpotPaths(commodity, this, drift);
    }
    double[] start = scenario.state().toArray();
    return kernel instanceof AffineGarch garch
        ? new AffinePaths(garch, start, carry(), drift, width(), antithetic)
        : new RecursionPaths((Recursion) kernel, start, carry(), drift, steps, width(), antithetic);
  }

  void restart(Paths paths, long block) {
    paths.restart(Streams.of(options.seed(), block));
  }

  /** The number of independent draws. */
  long draws(boolean antithetic) {
    return antithetic ? (options.paths() + 1) / 2 : options.paths();
  }

  void requireEnoughToPrice() {
    if (scenario.physical() instanceof SpotDiffusion) {
      throw new InvalidInputException(
          "A model of futures prices European options by its transform, and no payoff by"
              + " simulation; choose an integrator.");
    }
    if (options.paths() < FEWEST_TO_PRICE) {
      throw new InvalidInputException(
          "A standard error needs at least "
              + FEWEST_TO_PRICE
              + " paths, and "
              + options.paths()
              + " are asked for; give more.");
    }
  }

  /** Runs every block, and returns the sums. Each share of the blocks gets a worker of its own. */
  double[] sum(int size, boolean antithetic, Supplier<Worker> workers) {
    long draws = draws(antithetic);
    int perBlock = antithetic ? width() / 2 : width();
    long blocks = (draws + perBlock - 1) / perBlock;
    double[] total = new double[size];
    // A long simulation has more shares, for a cluster, as far as their sums fit in memory.
    int shares =
        (int)
            Math.min(
                blocks, Math.max(SHARES, Math.min(blocks / BLOCKS_PER_SHARE, MOST_SUMS / size)));
    options
        .scheduler()
        .run(
            shares,
            share -> {
              Worker worker = workers.get();
              double[] sums = new double[size];
              for (long block = share; block < blocks; block += shares) {
                worker.run(block, (int) Math.min(perBlock, draws - block * perBlock), sums);
              }
              return sums;
            })
        .forEach(sums -> Matrices.addTo(total, 1, sums));
    if (!Matrices.isFinite(total)) {
      throw new NumericalException(
          "The variance or the price overflowed on some paths, so their mean does not exist; check"
              + " the parameters, or simulate fewer steps.");
    }
    return total;
  }

  /** How many of a block's counted paths have had a negative variance. */
  static int negatives(Paths paths, int count, boolean antithetic) {
    int negatives = 0;
    for (int p = 0; p < count; p++) {
      negatives +=
          (paths.least[p] < 0 ? 1 : 0)
              + (antithetic && paths.least[p + paths.width / 2] < 0 ? 1 : 0);
    }
    return negatives;
  }
}
