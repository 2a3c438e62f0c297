package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions.DecimalMark;
import dev.affina.internal.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one column, all with the same decimal mark. */
final class Numbers {
  private final Table table;
  private final Column column;
  private final boolean isFraction;
  private @Nullable DecimalMark mark;

  private Numbers(Table table, Column column, boolean isFraction) {
    this.table = table;
    this.column = column;
    this.isFraction = isFraction;
    int votes = 0;
    for (Row row : table.layout().sample()) {
      votes += NumberText.vote(row.text(column));
    }
    if (votes != 0) {
      settle(votes > 0);
    }
  }

  /** Prices and counts, which may run into thousands. */
  static Numbers ofAmounts(Table table, Column column) {
    return new Numbers(table, column, false);
  }

  /** Rates and returns, which never do, and which may have a percent sign. */
  static Numbers ofFractions(Table table, Column column) {
    return new Numbers(table, column, true);
  }

  Column column() {
    return column;
  }

  /** NaN if the cell is marked as missing. A percent sign divides by 100. */
  double orMissing(Row row) {
    return Cells.isMissing(row.text(column)) ? Double.NaN : number(row);
  }

  double number(Row row) {
    String text = row.text(column);
    if (mark == null
        && (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
        && NumberText.isNumber(text)) {
      settle(isPoint(text));
    }
    double value = NumberText.parse(text, mark == null ? DecimalMark.POINT : mark);
    boolean percent = NumberText.isPercent(text);
    if (Double.isNaN(value) || (percent && !isFraction)) {
      throw row.invalid(
          column, "a number such as " + (mark == DecimalMark.COMMA ? "1234,5" : "1234.5"));
    }
    return percent ? value / 100 : value;
  }

  double positive(Row row) {
    double value = number(row);
    if (value <= 0) {
      throw row.invalid(column, "positive");
    }
    return value;
  }

  private void settle(boolean isPoint) {
    mark = isPoint ? DecimalMark.POINT : DecimalMark.COMMA;
    if (!isPoint) {
      table.account().tell("decimal commas");
    }
  }

  /** For a column whose first rows do not show the mark. */
  private boolean isPoint(String text) {
    int vote = NumberText.vote(text);
    if (vote == 0 && isFraction) {
      return text.indexOf('.') >= 0;
    }
    Optional<DecimalMark> stated = table.options().decimalMark();
    if (vote == 0 && stated.isPresent()) {
      return stated.get() == DecimalMark.POINT;
    }
    int votes = table.decimalVotes();
    if (votes != 0 || vote != 0) {
      return (votes == 0 ? vote : votes) > 0;
    }
    if (text.indexOf('.') >= 0 && table.layout().grid().separator().equals(Optional.of(','))) {
      return true;
    }
    throw new InvalidInputException(
        "Column "
            + column
            + " holds "
            + Cells.quoted(text)
            + ", which could be "
            + Text.number(NumberText.parse(text, DecimalMark.POINT))
            + " or "
            + Text.number(NumberText.parse(text, DecimalMark.COMMA))
            + ", and no other number shows which; give the mark (--decimal point or --decimal"
            + " comma).");
  }
}
