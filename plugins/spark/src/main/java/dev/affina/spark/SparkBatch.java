package dev.affina.spark;

import dev.affina.batch.Batch;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.internal.Checks;
import dev.affina.spark.internal.GroupRun;
import dev.affina.spark.internal.LongTable;
import dev.affina.spark.internal.Resident;
import dev.affina.spark.internal.ResultRows;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Runs a {@link Job} over a long table, and gives the tidy table of {@link Batch#writeCsv}. The
 * values are those of one machine, at any partitioning. Immutable.
 *
 * <pre>{@code
 * Dataset<Row> fits =
 *     SparkBatch.of(affina -> Job.fit(List.of("gjr"), FitOptions.defaults()), affina -> Input.prices())
 *         .run(spark.read().parquet("closes"));
 * }</pre>
 */
public final class SparkBatch {
  /** Series differ in cost, so each core gets several tasks. */
  private static final int TASKS_PER_CORE = 4;

  private final Recipe<Job> job;
  private final Recipe<Input> input;
  private final OptionalInt partitions;
  private final Optional<Dataset<Row>> previous;

  private SparkBatch(
      Recipe<Job> job,
      Recipe<Input> input,
      OptionalInt partitions,
      Optional<Dataset<Row>> previous) {
    this.job = job;
    this.input = input;
    this.partitions = partitions;
    this.previous = previous;
  }

  public static SparkBatch of(Recipe<Job> job, Recipe<Input> input) {
    return new SparkBatch(job, input, OptionalInt.empty(), Optional.empty());
  }

  /** Sets the number of tasks; four for each core by default. */
  public SparkBatch withPartitions(int count) {
    Checks.positive("The number of partitions", count);
    return new SparkBatch(job, input, OptionalInt.of(count), previous);
  }

  /**
   * Skips what an earlier run's table holds for the same data, model and options. The driver
   * collects it.
   */
  public SparkBatch withPrevious(Dataset<Row> results) {
    return new SparkBatch(job, input, partitions, Optional.of(results));
  }

  /**
   * The table has the columns that a long file has, as text or typed. If it has no symbols, the
   * names of its files give them. The order of its rows does not matter, so it must have dates.
   */
  public Dataset<Row> run(Dataset<Row> table) {
    // What is wrong with the job is said once, here, and not by every task.
    job.make(Resident.affina()).models(Resident.affina());
    LongTable rows = new LongTable(table, input.make(Resident.affina()));
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext());
    HashMap<String, List<Row>> known = new HashMap<>();
    previous.ifPresent(results -> known.putAll(ResultRows.byDigest(results)));
    return rows.grouped(partitions.orElse(TASKS_PER_CORE * context.defaultParallelism()))
        .flatMap(
            new GroupRun(job, input, rows.header(), context.broadcast(known)),
            Encoders.row(ResultRows.SCHEMA))
        .withColumn("date", functions.col("date").cast("date"));
  }
}
