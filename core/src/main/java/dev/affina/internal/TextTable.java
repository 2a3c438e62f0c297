package dev.affina.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A plain-text table whose columns are as wide as their widest cell. */
public final class TextTable {

  private final String alignment;
  private final List<List<String>> rows = new ArrayList<>();

  /** {@code alignment} has one letter for each column: {@code l} for left, {@code r} for right. */
  public TextTable(String alignment) {
    this.alignment = alignment;
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  @Override
  public String toString() {
    int[] widths = new int[alignment.length()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.add(alignment.charAt(column) == 'l' ? cell + padding : padding + cell);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
