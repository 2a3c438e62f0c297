package dev.affina.formats;

import dev.affina.Backtest;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.TextFiles;
import dev.affina.formats.internal.WindowCodec;
import dev.affina.internal.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Keeps a backtest's finished windows in a file, so that a run that is killed can resume. Each is
 * one line with its own checksum, and a line that was cut short is computed again. One file can
 * serve several models and options. It is a cache: another version of Affina computes its windows
 * afresh.
 */
public final class CheckpointFile implements Backtest.Checkpoint, AutoCloseable {
  private static final String HEADER = "affina checkpoint";

  private final Path path;

  /** Not a channel, which an interrupted thread would close in the middle of a line. */
  private final RandomAccessFile file;

  private final Map<String, List<String>> lines = new HashMap<>();
  private int resumed;

  /** Whether the file is new and has gained no forecast, as after a run that was refused. */
  private boolean worthless;

  private CheckpointFile(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Opens a checkpoint, or starts one. Any other file is refused and left as it is. */
  public static CheckpointFile open(Path path) {
    TextFiles.checkWritable(path);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException(
          path + " is not a plain file, so it cannot be a checkpoint; choose another path.");
    }
    try {
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      try {
        CheckpointFile checkpoint = new CheckpointFile(path, file);
        checkpoint.load();
        return checkpoint;
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public synchronized List<Backtest.Window> saved(String study) {
    List<String> found = lines.getOrDefault(study, List.of());
    resumed += found.size();
    return found.stream()
        .map(line -> WindowCodec.decode(Base64.getDecoder().decode(line)))
        .toList();
  }

  @Override
  public synchronized void save(String study, Backtest.Window window) {
    String encoded = Base64.getEncoder().encodeToString(WindowCodec.encode(window));
    try {
      append(study + " " + encoded + " " + checksum(study + encoded));
    } catch (IOException e) {
      throw failure(path, e);
    }
    worthless &= window.parameters().isEmpty();
    lines.computeIfAbsent(study, key -> new ArrayList<>()).add(encoded);
  }

  /** How many windows have been taken from the file and not computed. */
  public synchronized int resumed() {
    return resumed;
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
      if (worthless) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private void load() throws IOException {
    if (!lock()) {
      throw new InvalidInputException(
          "Another run is using the checkpoint " + path + "; wait for it, or choose another path.");
    }
    if (file.length() == 0) {
      append(HEADER);
      worthless = true;
      return;
    }
    // Through the locked file itself, since closing a second handle would release the lock.
    BufferedReader reader =
        new BufferedReader(Channels.newReader(file.getChannel(), StandardCharsets.ISO_8859_1));
    char[] start = new char[HEADER.length()];
    if (reader.read(start) < 0 || !HEADER.equals(new String(start))) {
      throw new InvalidInputException(
          path + " is not a checkpoint, and is left as it is; choose another path.");
    }
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      String[] fields = line.split(" ", -1);
      if (fields.length == 3 && fields[2].equals(checksum(fields[0] + fields[1]))) {
        lines.computeIfAbsent(fields[0], key -> new ArrayList<>()).add(fields[1]);
      }
    }
    // This ends a line that was cut short.
    append("");
  }

  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private void append(String line) throws IOException {
    file.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.ISO_8859_1));
    return Long.toHexString(sum.getValue());
  }

  private static InvalidInputException failure(Path path, IOException cause) {
    return new InvalidInputException(
        "Cannot use "
            + path
            + " as a checkpoint: "
            + Text.clause(cause.getMessage())
            + "; choose another path.",
        cause);
  }
}
