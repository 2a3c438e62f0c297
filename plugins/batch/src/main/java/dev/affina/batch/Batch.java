package dev.affina.batch;

import static java.util.Objects.requireNonNull;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.batch.internal.Tidy;
import dev.affina.error.AffinaException;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Checks;
import dev.affina.internal.Parallel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job over a universe. Each item has an outcome for each model, so a bad one fails alone.
 * The outcomes are in the universe's order, and do not depend on the threads.
 *
 * <pre>{@code
 * Job job = Job.fit(List.of("garch", "gjr:distribution=t"), FitOptions.defaults());
 * List<Outcome> outcomes = Batch.run(affina, job, Input.prices().read(Path.of("closes")));
 * }</pre>
 */
public final class Batch {
  private final Job job;
  private final Job alone;
  private final Map<String, ModelFamily> models;
  private final Memory memory;
  private final Deque<Supplier<List<Item>>> sources;
  private final Deque<Work> queue = new ArrayDeque<>();
  private final List<@Nullable Outcome> outcomes = new ArrayList<>();
  private int done;

  /** The outcomes of earlier runs. It is called from several threads. */
  @FunctionalInterface
  public interface Memory {
    Optional<Outcome> recall(String digest);

    /** Hears of each new outcome that did not fail, as soon as it is known. */
    default void keep(Outcome outcome) {}
  }

  private record Work(int place, Item item, String model, ModelFamily family) {}

  private Batch(Affina affina, Job job, Universe universe, Memory memory) {
    this.job = job;
    this.memory = memory;
    alone = job.alone();
    models = job.models(affina);
    sources = new ArrayDeque<>(universe.sources);
  }

  public static List<Outcome> run(Affina affina, Job job, Universe universe) {
    return run(affina, job, universe, digest -> Optional.empty());
  }

  /** Skips what is remembered with the same data, model and options; see {@link OutcomeFile}. */
  public static List<Outcome> run(Affina affina, Job job, Universe universe, Memory memory) {
    Batch batch = new Batch(affina, job, universe, memory);
    int threads = job.fitOptions().threads();
    Parallel.map(Collections.nCopies(threads, batch), threads, Batch::work);
    return batch.outcomes.stream().map(outcome -> requireNonNull(outcome)).toList();
  }

  /** Writes the tidy table: a row for each value, and one for an outcome that has none. */
  public static void writeCsv(Path file, List<Outcome> outcomes) {
    TextFiles.write(file, Csv.write(Tidy.rows(outcomes)));
  }

  private Batch work() {
    for (Work work = next(); work != null; work = next()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The batch was interrupted.");
      }
      finish(work, outcome(work));
    }
    return this;
  }

  private synchronized @Nullable Work next() {
    while (queue.isEmpty() && !sources.isEmpty()) {
      for (Item item : sources.remove().get()) {
        models.forEach(
            (name, family) -> {
              queue.add(new Work(outcomes.size(), item, name, family));
              outcomes.add(null);
            });
      }
    }
    return queue.poll();
  }

  private synchronized void finish(Work work, Outcome outcome) {
    outcomes.set(work.place(), outcome);
    job.fitOptions()
        .progress()
        .report("batch", ++done, outcomes.size() + sources.size() * models.size());
  }

  private Outcome outcome(Work work) {
    Item item = work.item();
    Outcome outcome;
    try {
      Item.Data data = item.data();
      String digest =
          job.fingerprint(work.family(), data.observations())
              .facts(item.symbol, item.date, work.model())
              .finish();
      Optional<Outcome> known = memory.recall(digest);
      if (known.isPresent()) {
        return known.get();
      }
      Job.Result result = alone.run(work.family(), data.observations());
      result.values().forEach(value -> Checks.finite("The " + value.quantity(), value.value()));
      String message =
          Stream.concat(result.warnings().stream(), data.warnings().stream())
              .distinct()
              .collect(Collectors.joining(" "));
      outcome =
          new Outcome(
              item.symbol,
              item.date,
              work.model(),
              result.converged() ? Outcome.Status.CONVERGED : Outcome.Status.UNCONVERGED,
              message,
              result.values(),
              digest);
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException e) {
      // Even a fault in a plugin costs only its own outcome.
      String message =
          e instanceof AffinaException
              ? String.valueOf(e.getMessage())
              : "Something failed unexpectedly (" + e + ").";
      return new Outcome(
          item.symbol, item.date, work.model(), Outcome.Status.FAILED, message, List.of(), "");
    }
    memory.keep(outcome);
    return outcome;
  }
}
