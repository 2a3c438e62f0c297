package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells. Unlike a general CSV parser, it lets a stray quotation mark spoil only
 * its own row, where that would swallow the rows below and the other series among them.
 */
final class TextCursor implements Grid.Cursor {
  private static final int MOST_LINES_IN_A_CELL = 50;

  private final Lines lines;
  private final char separator;
  private final List<String> ahead = new ArrayList<>();
  private int lineNumber;

  TextCursor(Lines lines, char separator) {
    this.lines = lines;
    this.separator = separator;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = ahead.isEmpty() ? lines.next() : ahead.remove(0);
    if (line == null) {
      return null;
    }
    int start = ++lineNumber;
    List<String> cells = split(line);
    if (cells == null) {
      cells = continued(line);
    }
    return cells == null
        ? new Row(start, requireNonNull(split(line.replace("\"", ""))), true)
        : new Row(start, cells, false);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** The cells of a row that has a line break within quotes; null if other rows follow instead. */
  private @Nullable List<String> continued(String line) throws IOException {
    StringBuilder joined = new StringBuilder(line);
    long separators = Math.max(1, separators(line));
    for (int i = 0; i < MOST_LINES_IN_A_CELL && joined.length() < Limits.LINE_LENGTH; i++) {
      if (i == ahead.size()) {
        String more = lines.next();
        if (more == null) {
          return null;
        }
        ahead.add(more);
      }
      String next = ahead.get(i);
      int quote = next.indexOf('"');
      if (separators(quote < 0 ? next : next.substring(0, quote)) >= separators) {
        return null;
      }
      joined.append(' ').append(next);
      List<String> cells = quote < 0 ? null : split(joined.toString());
      if (cells != null) {
        ahead.subList(0, i + 1).clear();
        lineNumber += i + 1;
        return cells;
      }
    }
    return null;
  }

  /** Null if a quoted cell does not end where a cell can. */
  private @Nullable List<String> split(String line) throws IOException {
    List<String> cells = new ArrayList<>(16);
    int start = 0;
    while (start <= line.length()) {
      int end = cellEnd(line, start);
      String cell = Cells.trimmed(line, start, end);
      if (cell.startsWith("\"")) {
        int open = line.indexOf('"', start);
        int close = line.indexOf('"', open + 1);
        while (close >= 0 && line.startsWith("\"", close + 1)) {
          close = line.indexOf('"', close + 2);
        }
        end = cellEnd(line, close + 1);
        if (close < 0 || !Cells.trimmed(line, close + 1, end).isEmpty()) {
          return null;
        }
        cell = Cells.trimmed(line, open + 1, close).replace("\"\"", "\"");
      }
      cells.add(cell);
      if (cells.size() > Limits.COLUMNS) {
        throw new IOException(
            Text.format(
                "Line %d has more than the limit of %,d columns; keep fewer",
                lineNumber, Limits.COLUMNS));
      }
      start = end + 1;
    }
    return cells;
  }

  private int cellEnd(String line, int from) {
    int end = line.indexOf(separator, from);
    return end < 0 ? line.length() : end;
  }

  private long separators(String text) {
    return text.chars().filter(c -> c == separator).count();
  }
}
