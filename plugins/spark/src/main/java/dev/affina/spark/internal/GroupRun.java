package dev.affina.spark.internal;

import dev.affina.Affina;
import dev.affina.batch.Batch;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.batch.Outcome;
import dev.affina.spark.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Runs a job on one item of a {@link LongTable}. Each task has a copy of its own. */
public final class GroupRun implements FlatMapFunction<Row, Row> {
  private final Recipe<Job> job;
  private final Recipe<Input> input;
  private final String header;
  private final Broadcast<? extends Map<String, List<Row>>> known;
  private transient @Nullable Made made;

  private record Made(Job job, Input input) {}

  /** {@code known} holds an earlier run's rows by digest. */
  public GroupRun(
      Recipe<Job> job,
      Recipe<Input> input,
      String header,
      Broadcast<? extends Map<String, List<Row>>> known) {
    this.job = job;
    this.input = input;
    this.header = header;
    this.known = known;
  }

  @Override
  public Iterator<Row> call(Row group) throws IOException {
    Affina affina = Resident.affina();
    if (made == null) {
      made = new Made(job.make(affina).alone(), input.make(affina));
    }
    String symbol = group.getString(0);
    Path file = Files.createTempFile("affina", ".csv");
    try {
      Files.write(
          file, Stream.concat(Stream.of(header), ordered(group.getList(2)).stream()).toList());
      List<Outcome> outcomes =
          Batch.run(
              affina,
              made.job(),
              made.input().read(symbol, file),
              digest -> Optional.ofNullable(known.value().get(digest)).map(ResultRows::outcome));
      return ResultRows.of(
              outcomes.stream()
                  .map(
                      outcome ->
                          new Outcome(
                              outcome.symbol(),
                              outcome.date(),
                              outcome.model(),
                              outcome.status(),
                              outcome.message().replace(file.toString(), "Table " + symbol),
                              outcome.values(),
                              outcome.digest()))
                  .toList())
          .iterator();
    } finally {
      Files.delete(file);
    }
  }

  /**
   * Sorted, so that not even a message depends on how the rows arrive. A damaged row sorts to an
   * end, where it would pass for a title or a footer, so the ends are then turned to the middle.
   */
  private static List<String> ordered(List<String> lines) {
    List<String> ordered = new ArrayList<>(lines);
    Collections.sort(ordered);
    Collections.rotate(ordered, ordered.size() / 2);
    return ordered;
  }
}
