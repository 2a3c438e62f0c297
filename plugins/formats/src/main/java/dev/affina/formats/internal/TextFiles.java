package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.EnumSet;
import java.util.function.Consumer;

/** Writes text files, and turns every failure to read or write one into a sentence. */
public final class TextFiles {

  private TextFiles() {}

  /** How messages call a file that is read. */
  public static String name(Path file) {
    return Source.isStandardInput(file) ? "standard input" : file.toString();
  }

  static InvalidInputException unreadable(Path file, IOException cause) {
    return cause instanceof NoSuchFileException
        ? new InvalidInputException("There is no file " + file + "; check the path.", cause)
        : new InvalidInputException(
            "Cannot read " + name(file) + ": " + reason(cause) + ".", cause);
  }

  /** The same error, prefixed with where it arose. */
  public static InvalidInputException located(String place, InvalidInputException error) {
    return new InvalidInputException(place + ": " + Text.clause(error.getMessage()), error);
  }

  /** Fails now if writing would fail later, so that no long computation is lost. */
  public static void checkWritable(Path file) {
    if (isDevice(file)) {
      return;
    }
    try {
      Files.delete(temporaryBeside(target(file)));
    } catch (IOException e) {
      throw unwritable(file, reason(e));
    }
  }

  /** Writes to a temporary name and then moves, so that a failure leaves an old file as it was. */
  public static void write(Path file, String text) {
    write(file, out -> out.print(text));
  }

  /** The same for text that is too long to hold. */
  public static void write(Path file, Consumer<PrintWriter> text) {
    try {
      if (isDevice(file)) {
        print(file, text);
        return;
      }
      Path target = target(file);
      Path temporary = temporaryBeside(target);
      try {
        print(temporary, text);
        try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
          written.force(false);
        }
        if (Files.exists(target) && isPosix(target)) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw unwritable(file, reason(e));
    }
  }

  private static void print(Path file, Consumer<PrintWriter> text) throws IOException {
    try (PrintWriter out =
        new PrintWriter(Files.newBufferedWriter(file, StandardOpenOption.APPEND))) {
      text.accept(out);
      if (out.checkError()) {
        throw new IOException("The device is full or has failed");
      }
    }
  }

  /** A pipe or a device is written to, never replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  /** The file that a path stands for, through any link, if it may be replaced. */
  private static Path target(Path file) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw unwritable(file, "it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw unwritable(file, "its folder does not exist");
    }
    if (isReadOnly(folder)) {
      throw unwritable(file, "its folder is read-only");
    }
    if (Files.exists(target) && isReadOnly(target)) {
      throw unwritable(file, "it is read-only");
    }
    return target;
  }

  /** The mode is checked too, because the superuser could write where nobody is meant to. */
  private static boolean isReadOnly(Path path) throws IOException {
    return !Files.isWritable(path)
        || (isPosix(path)
            && Collections.disjoint(
                Files.getPosixFilePermissions(path),
                EnumSet.of(
                    PosixFilePermission.OWNER_WRITE,
                    PosixFilePermission.GROUP_WRITE,
                    PosixFilePermission.OTHERS_WRITE)));
  }

  private static boolean isPosix(Path path) {
    return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
  }

  /** Not {@code createTempFile}, whose private permissions would stay on the finished file. */
  private static Path temporaryBeside(Path target) throws IOException {
    return Files.createFile(
        target.resolveSibling(
            ".affina-"
                + ProcessHandle.current().pid()
                + "-"
                + System.nanoTime()
                + "-"
                + Thread.currentThread().hashCode()
                + ".tmp"));
  }

  private static InvalidInputException unwritable(Path file, String reason) {
    return new InvalidInputException(
        "Cannot write " + file + ": " + reason + "; choose another path.");
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? "the file system refused" : Text.clause(reason);
  }
}
