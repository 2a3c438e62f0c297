package dev.affina.spark;

import dev.affina.batch.Input;
import dev.affina.spark.internal.SparkMain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** The program that {@link ClusterIT} submits. It leaves what it finds in a folder. */
public final class ClusterDriver {
  private ClusterDriver() {}

  public static void main(String[] arguments) throws IOException {
    String folder = arguments[0];
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      int refused = useTheCommandLine(spark, folder);

      spark
          .read()
          .option("header", true)
          .option("inferSchema", true)
          .csv(folder + "/clean.csv")
          .write()
          .parquet(folder + "/closes");
      Dataset<Row> typed = spark.read().parquet(folder + "/closes");
      failingOnce(
              SparkBatch.of(Workloads.FIT, affina -> Input.prices())
                  .withPartitions(2)
                  .run(typed.repartition(5)),
              folder)
          .write()
          .parquet(folder + "/retried");
      save(folder, "retried", spark.read().parquet(folder + "/retried"));
      save(
          folder,
          "backtest",
          SparkBatch.of(Workloads.BACKTEST, affina -> Input.prices()).withPartitions(7).run(typed));
      save(
          folder,
          "calibrate",
          SparkBatch.of(Workloads.CALIBRATE, affina -> Input.options())
              .run(spark.read().option("header", true).csv(folder + "/quotes.csv")));
      Files.write(
          Path.of(folder, "facts.txt"),
          List.of(
              SparkSimulation.run(spark, 1, Workloads.SIMULATE),
              SparkSimulation.run(spark, 5, Workloads.SIMULATE),
              "status " + refused,
              "driver " + ProcessHandle.current().pid()));
    }
  }

  /** Returns the status of a run whose output would replace an input. */
  private static int useTheCommandLine(SparkSession spark, String folder) throws IOException {
    List<String> command =
        List.of(
            "fit",
            "outside",
            "gjr",
            "--seed",
            "7",
            "--steps",
            "3",
            "--paths",
            "2000",
            "--prices",
            folder + "/closes.csv",
            "--out=" + folder + "/fits.csv",
            "--partitions",
            "3");
    SparkMain.run(spark, command, System.out, System.err);
    Dataset<Row> written =
        spark.read().option("header", true).option("escape", "\"").csv(folder + "/fits.csv");
    save(folder, "first", written);
    // A value that no fit would give shows whether the rerun took the table as it stood.
    written
        .withColumn("value", functions.expr("if(quantity = 'aic', '-1.0', value)"))
        .write()
        .option("header", true)
        .option("escape", "\"")
        .csv(folder + "/marked.csv");
    SparkMain.run(
        spark,
        command.stream().map(word -> word.replace("fits.csv", "marked.csv")).toList(),
        System.out,
        System.err);
    save(
        folder,
        "rerun",
        spark.read().option("header", true).option("escape", "\"").csv(folder + "/marked.csv"));
    return SparkMain.run(
        spark,
        command.stream().map(word -> word.replace("fits.csv", "quotes.csv")).toList(),
        System.out,
        System.err);
  }

  /** Each task's first attempt dies after it has handed on a few rows. */
  private static Dataset<Row> failingOnce(Dataset<Row> results, String folder) {
    MapPartitionsFunction<Row, Row> flaky =
        rows -> {
          TaskContext task = TaskContext.get();
          Files.writeString(
              Path.of(folder, "attempt-" + task.partitionId() + "-" + task.attemptNumber()),
              "executor " + ProcessHandle.current().pid());
          AtomicInteger count = new AtomicInteger();
          return Stream.generate(() -> rows)
              .takeWhile(Iterator::hasNext)
              .map(Iterator::next)
              .peek(
                  row -> {
                    if (count.incrementAndGet() == 20 && task.attemptNumber() == 0) {
                      throw new IllegalStateException("A failure on purpose");
                    }
                  })
              .iterator();
        };
    return results.mapPartitions(flaky, Encoders.row(results.schema()));
  }

  private static void save(String folder, String name, Dataset<Row> table) throws IOException {
    Files.write(
        Path.of(folder, name + ".txt"),
        table.drop("message").collectAsList().stream()
            .map(row -> row.mkString(",").replace("null", ""))
            .toList());
  }
}
