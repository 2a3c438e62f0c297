package dev.affina.formats.internal;

import dev.affina.internal.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text, whatever ends them, within the limits on their length and number. */
final class Lines implements Closeable {
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int filled;
  private int count;
  private boolean owesBlank;

  Lines(Reader reader) {
    this.reader = reader;
  }

  /** Null at the end. */
  @Nullable String next() throws IOException {
    if (++count > Limits.LINES) {
      throw new IOException(
          "It has more than the limit of " + Text.count(Limits.LINES, "line") + "; split it");
    }
    if (owesBlank) {
      owesBlank = false;
      return "";
    }
    String line = null;
    while (hasMore()) {
      int end = position;
      while (end < filled && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      String part = new String(buffer, position, end - position);
      line = line == null ? part : line.concat(part);
      position = end;
      if (line.length() > Limits.LINE_LENGTH) {
        throw new IOException(
            Text.format(
                "Line %d is longer than the limit of %,d characters; check that the file is a"
                    + " table",
                count, Limits.LINE_LENGTH));
      }
      if (end < filled) {
        skipEnding();
        break;
      }
    }
    return line;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Python's csv module on Windows ends a line with two returns and a feed. */
  private void skipEnding() throws IOException {
    int returns = 0;
    while (returns < 2 && hasMore() && buffer[position] == '\r') {
      position++;
      returns++;
    }
    if (hasMore() && buffer[position] == '\n') {
      position++;
    } else {
      owesBlank = returns == 2;
    }
  }

  private boolean hasMore() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, reader.read(buffer));
    }
    return position < filled;
  }
}
