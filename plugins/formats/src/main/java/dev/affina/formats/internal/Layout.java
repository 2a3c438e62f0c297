package dev.affina.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of a grid, divided at its header.
 *
 * @param header null if the file has none
 * @param sample the first rows below the header that are not blank
 * @param knownNames how many headers name a {@link Role}
 * @param dataCells how many cells of the sample are numbers or dates that fit under the header
 */
record Layout(
    Grid grid,
    List<Row> titles,
    @Nullable Row header,
    List<Row> sample,
    int knownNames,
    int dataCells) {
  private static final int ROWS = 100;

  /** Blank lines count here, so that an endless run of them ends the search. */
  private static final int LINES = 100_000;

  /** The header is the row with the most known names, and then the most words. */
  static Layout of(Grid grid) throws IOException {
    List<Row> top = top(grid);
    int best = -1;
    Census leader = new Census(0, 0, 0);
    boolean anyData = false;
    boolean dataSinceLeader = false;
    for (int i = 0; i < top.size(); i++) {
      Census row = Census.of(top.get(i));
      if (row.words() == 0 && row.data() > 1) {
        break;
      }
      int order =
          row.known() != leader.known() ? row.known() - leader.known() : row.lead() - leader.lead();
      if ((row.known() > 0 || (row.words() > 0 && row.data() == 0 && !anyData))
          && (order > 0 || (order == 0 && !dataSinceLeader))) {
        best = i;
        leader = row;
        dataSinceLeader = false;
      } else if (row.data() > 0) {
        anyData = true;
        dataSinceLeader = true;
      }
    }
    Row header = best < 0 ? null : top.get(best);
    List<Row> sample = top.subList(best + 1, top.size());
    int dataCells = 0;
    for (Row row : sample.subList(0, Math.min(sample.size(), 20))) {
      dataCells += header == null || row.width() <= header.width() ? Census.of(row).data() : 0;
    }
    return new Layout(
        grid, top.subList(0, Math.max(0, best)), header, sample, leader.known(), dataCells);
  }

  boolean isBetterThan(Layout other) {
    return knownNames != other.knownNames
        ? knownNames > other.knownNames
        : dataCells > other.dataCells;
  }

  private static List<Row> top(Grid grid) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Grid.Cursor cursor = grid.open()) {
      for (Row row = cursor.next();
          row != null && rows.size() < ROWS && row.line() < LINES;
          row = cursor.next()) {
        if (row.width() > 0) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  /** What the cells of a row are. The words include the known names. */
  private record Census(int known, int words, int data) {
    static Census of(Row row) {
      int known = 0;
      int words = 0;
      int data = 0;
      for (String cell : row.cells()) {
        if (Cells.isData(cell)) {
          data++;
        } else if (!Cells.isMissing(cell)) {
          words++;
          known += Role.isKnown(cell) ? 1 : 0;
        }
      }
      return new Census(known, words, data);
    }

    int lead() {
      return words - data;
    }
  }
}
