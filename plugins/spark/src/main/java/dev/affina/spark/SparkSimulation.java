package dev.affina.spark;

import dev.affina.Affina;
import dev.affina.internal.Checks;
import dev.affina.simulation.SimulationOptions;
import dev.affina.spark.internal.ClusterScheduler;
import dev.affina.spark.internal.Resident;
import java.io.Serializable;
import org.apache.spark.sql.SparkSession;

/**
 * Spreads Monte Carlo paths over a cluster. Each block of paths has its own random stream, and the
 * sums are added in a fixed order, so the result is the one that a single machine gives for that
 * seed.
 *
 * <pre>{@code
 * Simulation.Price asian = SparkSimulation.run(spark, (affina, options) ->
 *     model(affina).simulation(maturity, market, options.withPaths(1_000_000_000)).price(payoff));
 * }</pre>
 */
public final class SparkSimulation {
  private SparkSimulation() {}

  /**
   * Anything that simulates with options derived from the given ones. It is started afresh in every
   * task, so it must be cheap until it simulates, use one thread, and do the same each time.
   *
   * @param <T> its result
   */
  @FunctionalInterface
  public interface Computation<T> extends Serializable {
    T run(Affina affina, SimulationOptions options);
  }

  /** With a task for each core. */
  public static <T> T run(SparkSession spark, Computation<T> computation) {
    return run(spark, spark.sparkContext().defaultParallelism(), computation);
  }

  public static <T> T run(SparkSession spark, int partitions, Computation<T> computation) {
    Checks.positive("The number of partitions", partitions);
    return computation.run(
        Resident.affina(),
        SimulationOptions.defaults()
            .withScheduler(new ClusterScheduler(spark, partitions, computation)));
  }
}
