package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.affina.error.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes small files, in which a tilde ends a line. */
abstract class FileTest {
  static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  Path file(String text) {
    return file(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  Path file(byte[] bytes) {
    try {
      return Files.write(folder.resolve("data.csv"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("data.csv")
        .hasMessageContainingAll(words);
  }
}
