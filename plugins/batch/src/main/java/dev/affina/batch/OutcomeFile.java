package dev.affina.batch;

import static dev.affina.formats.internal.Bytes.readAll;
import static dev.affina.formats.internal.Bytes.readDoubles;
import static dev.affina.formats.internal.Bytes.writeAll;
import static dev.affina.formats.internal.Bytes.writeDoubles;

import dev.affina.formats.internal.Journal;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * Remembers a batch's outcomes in a file, so that a rerun, or a run after a kill, skips what is
 * done. It is a cache: another version of Affina computes afresh.
 */
public final class OutcomeFile implements Batch.Memory, AutoCloseable {
  private final Journal journal;
  private final AtomicInteger recalled = new AtomicInteger();

  private OutcomeFile(Journal journal) {
    this.journal = journal;
  }

  /** Opens a checkpoint, or starts one. Any other file is refused and left as it is. */
  public static OutcomeFile open(Path path) {
    return new OutcomeFile(Journal.open(path));
  }

  @Override
  public Optional<Outcome> recall(String digest) {
    Optional<Outcome> known = journal.read(digest, in -> read(in, digest)).stream().findAny();
    known.ifPresent(outcome -> recalled.incrementAndGet());
    return known;
  }

  @Override
  public void keep(Outcome outcome) {
    journal.append(outcome.digest(), out -> write(out, outcome));
  }

  /** How many outcomes have been taken from the file and not computed. */
  public int recalled() {
    return recalled.get();
  }

  /** Closes the file, and forgets all but these outcomes, lest it grow with each night's data. */
  public void closeKeeping(List<Outcome> outcomes) {
    journal.closeKeeping(outcomes.stream().map(Outcome::digest).collect(Collectors.toSet()));
  }

  @Override
  public void close() {
    journal.close();
  }

  private static void write(DataOutputStream out, Outcome outcome) throws IOException {
    out.writeUTF(outcome.symbol());
    writeAll(out, outcome.date().stream().toList(), date -> out.writeLong(date.toEpochDay()));
    out.writeUTF(outcome.model());
    out.writeUTF(outcome.status().name());
    out.writeUTF(outcome.message());
    writeAll(
        out,
        outcome.values(),
        value -> {
          out.writeUTF(value.quantity());
          writeAll(out, value.steps().stream().boxed().toList(), out::writeInt);
          writeDoubles(out, value.level().stream().toArray());
          out.writeDouble(value.value());
          writeDoubles(out, value.standardError().stream().toArray());
        });
  }

  private static Outcome read(DataInputStream in, String digest) throws IOException {
    return new Outcome(
        in.readUTF(),
        readAll(in, DataInputStream::readLong).stream().map(LocalDate::ofEpochDay).findAny(),
        in.readUTF(),
        Outcome.Status.valueOf(in.readUTF()),
        in.readUTF(),
        readAll(in, OutcomeFile::readValue),
        digest);
  }

  private static Outcome.Value readValue(DataInputStream in) throws IOException {
    return new Outcome.Value(
        in.readUTF(),
        readAll(in, DataInputStream::readInt).stream().mapToInt(steps -> steps).findAny(),
        Arrays.stream(readDoubles(in)).findAny(),
        in.readDouble(),
        Arrays.stream(readDoubles(in)).findAny());
  }
}
