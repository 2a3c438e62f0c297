package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * A checkpoint's file: records under keys, which survive the process being killed. Each is one line
 * with its own checksum, so one that was cut short is simply not there. Thread-safe.
 */
public final class Journal implements AutoCloseable {
  private static final String HEADER = "affina checkpoint";

  private final Path path;

  /** Not a channel, which an interrupted thread would close in the middle of a line. */
  private final RandomAccessFile file;

  private final Map<String, List<String>> records = new LinkedHashMap<>();

  /** Whether the file is new and has gained no record, as after a run that was refused. */
  private boolean worthless;

  private Journal(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Opens a journal, or starts one. Any other file is refused and left as it is. */
  public static Journal open(Path path) {
    TextFiles.checkWritable(path);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException(
          path + " is not a plain file, so it cannot be a checkpoint; choose another path.");
    }
    try {
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      try {
        Journal journal = new Journal(path, file);
        journal.load();
        return journal;
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  public synchronized <T> List<T> read(String key, Bytes.Reader<T> reader) {
    return records.getOrDefault(key, List.of()).stream()
        .map(text -> Bytes.decode(Base64.getDecoder().decode(text), reader))
        .toList();
  }

  /** The key has no spaces. */
  public synchronized void append(String key, Bytes.Writer<DataOutputStream> writer) {
    String text = Base64.getEncoder().encodeToString(Bytes.encode(writer));
    try {
      write(line(key, text));
    } catch (IOException e) {
      throw failure(path, e);
    }
    records.computeIfAbsent(key, any -> new ArrayList<>()).add(text);
    worthless = false;
  }

  /**
   * Closes the file, and drops the records of every other key, lest it grow with each night's run.
   */
  public synchronized void closeKeeping(Set<String> keys) {
    close();
    if (records.keySet().retainAll(keys)) {
      TextFiles.write(
          path,
          out -> {
            out.print(HEADER + "\n");
            records.forEach(
                (key, texts) -> texts.forEach(text -> out.print(line(key, text) + "\n")));
          });
    }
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
      write(HEADER);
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
      if (fields.length == 3 && line.equals(line(fields[0], fields[1]))) {
        records.computeIfAbsent(fields[0], any -> new ArrayList<>()).add(fields[1]);
      }
    }
    // This ends a line that was cut short.
    write("");
  }

  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private void write(String line) throws IOException {
    file.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String line(String key, String text) {
    CRC32 sum = new CRC32();
    sum.update((key + text).getBytes(StandardCharsets.ISO_8859_1));
    return key + " " + text + " " + Long.toHexString(sum.getValue());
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
