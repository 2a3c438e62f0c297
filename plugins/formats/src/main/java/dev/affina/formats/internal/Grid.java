package dev.affina.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be read from the top any number of times. */
interface Grid {
  Cursor open() throws IOException;

  /** What a reader should be told of the file's form, such as its sheet. */
  Optional<String> detail();

  /** The character between cells, if the file is text. */
  Optional<Character> separator();

  /** One pass over the rows. */
  interface Cursor extends Closeable {
    /** The next row, which may be blank; null at the end. */
    @Nullable Row next() throws IOException;
  }
}
