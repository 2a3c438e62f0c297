package dev.affina.spark.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.simulation.SimulationOptions;
import dev.affina.spark.SparkSimulation.Computation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/**
 * Runs each pass of a simulation as a Spark job. A pass's code cannot be serialised, so a task gets
 * to it by replaying the computation: it is handed the sums of the earlier passes, computes its
 * shares of this one, and stops.
 */
public final class ClusterScheduler implements SimulationOptions.Scheduler {
  private final SparkSession spark;
  private final int partitions;
  private final Computation<?> computation;
  private final List<List<double[]>> passes = new ArrayList<>();

  public ClusterScheduler(SparkSession spark, int partitions, Computation<?> computation) {
    this.spark = spark;
    this.partitions = partitions;
    this.computation = computation;
  }

  @Override
  public List<double[]> run(int shares, IntFunction<double[]> share) {
    // The partitions of a range are collected in order.
    List<double[]> sums =
        spark
            .range(0, shares, 1, Math.min(shares, partitions))
            .mapPartitions(
                new Replay(computation, new ArrayList<>(passes)),
                Encoders.javaSerialization(double[].class))
            .collectAsList();
    passes.add(new ArrayList<>(sums));
    return sums;
  }

  private record Replay(Computation<?> computation, List<List<double[]>> passes)
      implements MapPartitionsFunction<Long, double[]> {
    @Override
    public Iterator<double[]> call(Iterator<Long> mine) {
      Iterator<List<double[]>> earlier = passes.iterator();
      List<double[]> sums = new ArrayList<>();
      SimulationOptions.Scheduler replay =
          (shares, share) -> {
            if (earlier.hasNext()) {
              return earlier.next();
            }
            mine.forEachRemaining(index -> sums.add(share.apply(index.intValue())));
            throw new Finished();
          };
      try {
        computation.run(Resident.affina(), SimulationOptions.defaults().withScheduler(replay));
      } catch (Finished finished) {
        return sums.iterator();
      }
      throw new InvalidInputException(
          "The computation simulated less on an executor than on the driver; it must do the same"
              + " each time.");
    }
  }

  /** Leaves the computation once a task's shares are summed. */
  private static final class Finished extends RuntimeException {}
}
