package dev.affina.spark.internal;

import dev.affina.cli.internal.BatchArguments;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.spark.SparkBatch;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The program for {@code spark-submit}, which takes the arguments of {@code affina batch}. */
public final class SparkMain {
  private static final Set<String> SOURCES = Set.of("--prices", "--returns", "--options");
  private static final Set<String> NOT_HERE =
      Set.of("--plugins", "--checkpoint", "--report", "--json", "--threads");
  private static final String USAGE =
      "Give fit, calibrate or backtest, the models, a table as --prices, --returns or --options,"
          + " and --out; 'affina batch --help' lists the other options, to which Spark adds"
          + " --partitions N.";

  private SparkMain() {}

  public static void main(String[] arguments) throws IOException {
    int status;
    try (SparkSession spark = SparkSession.builder().appName("affina").getOrCreate()) {
      status = run(spark, List.of(arguments), System.out, System.err);
    }
    // A cluster manager takes any exit for a failure, and would run the job again.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns 2 for bad input, and otherwise 0: each outcome has its own status in the table. */
  public static int run(SparkSession spark, List<String> given, PrintStream out, PrintStream err)
      throws IOException {
    try {
      Resident.affina().warnings().forEach(warning -> err.println("warning: " + warning));
      out.println(Text.counts(run(spark, given)) + ".");
      return 0;
    } catch (InvalidInputException e) {
      err.println("affina: " + e.getMessage());
      return 2;
    }
  }

  private static Map<String, Integer> run(SparkSession spark, List<String> given)
      throws IOException {
    List<String> words =
        given.stream()
            .flatMap(
                word -> Stream.of(word.startsWith("--") ? word.split("=", 2) : new String[] {word}))
            .collect(Collectors.toCollection(ArrayList::new));
    words.stream()
        .filter(NOT_HERE::contains)
        .findAny()
        .ifPresent(
            option -> {
              throw new InvalidInputException(
                  "On Spark there is no "
                      + option
                      + "; plugins go in --jars, and --out holds the results and serves as the"
                      + " checkpoint.");
            });
    String kind =
        words.stream()
            .filter(SOURCES::contains)
            .findAny()
            .orElseThrow(() -> new InvalidInputException(USAGE));
    Storage source = new Storage(spark, take(words, kind).orElseThrow());
    Storage target =
        new Storage(
            spark, take(words, "--out").orElseThrow(() -> new InvalidInputException(USAGE)));
    Optional<String> partitions = take(words, "--partitions");
    if (!partitions.orElse("1").matches("\\d{1,7}")) {
      throw new InvalidInputException(
          "The number of partitions is '"
              + partitions.orElseThrow()
              + "', but it must be a whole number.");
    }
    // The location may be no path of this machine, so the arguments keep only its kind.
    words.addAll(List.of(kind, "table"));
    SparkBatch batch =
        SparkBatch.of(
            affina -> BatchArguments.parse(words).job(affina),
            affina -> BatchArguments.parse(words).input());
    batch = partitions.map(Integer::valueOf).map(batch::withPartitions).orElse(batch);
    batch = target.readResults().map(batch::withPrevious).orElse(batch);
    target.writeResults(batch.run(source.readMarketData()));
    Map<String, Integer> counts = new TreeMap<>();
    for (Row row :
        target
            .readResults()
            .orElseThrow()
            .select("status", "symbol", "date", "model")
            .distinct()
            .groupBy("status")
            .count()
            .collectAsList()) {
      counts.put(row.getString(0), Math.toIntExact(row.getLong(1)));
    }
    return counts;
  }

  /** Removes an option, and gives its value. */
  private static Optional<String> take(List<String> words, String option) {
    int place = words.indexOf(option);
    if (place < 0) {
      return Optional.empty();
    }
    if (place + 1 == words.size() || words.get(place + 1).isEmpty()) {
      throw new InvalidInputException("The option " + option + " has no value; give one.");
    }
    words.remove(place);
    return Optional.of(words.remove(place));
  }
}
