package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import java.util.List;

/**
 * The cells of one row, without the spaces around them.
 *
 * @param isUnclosed whether the row opens a quotation mark and fails to close it
 */
record Row(int line, List<String> cells, boolean isUnclosed) {
  /** The cell's text; empty if the row is too short to have it. */
  String text(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  String text(Column column) {
    return text(column.index());
  }

  /** The number of cells up to the last that is filled. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  InvalidInputException invalid(Column column, String expected) {
    String text = text(column);
    return new InvalidInputException(
        "Column "
            + column
            + (text.isEmpty() ? " is empty" : " holds " + Cells.quoted(text))
            + ", but it must be "
            + expected
            + "; correct or remove the row.");
  }
}
