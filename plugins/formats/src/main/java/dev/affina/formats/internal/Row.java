package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;

/** The cells of one row, read strictly: nothing is guessed. */
record Row(List<String> cells) {

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final int LONGEST_SHOWN = 40;

  /** The cell's text; empty if the row is too short to have it. */
  String text(Table.Column column) {
    return column.index() < cells.size() ? trim(cells.get(column.index())) : "";
  }

  double number(Table.Column column) {
    String text = text(column);
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw invalid(column, "a number such as 1234.5");
    }
    return value;
  }

  double positive(Table.Column column) {
    double value = number(column);
    if (value <= 0) {
      throw invalid(column, "positive");
    }
    return value;
  }

  int wholeNumber(Table.Column column) {
    double value = number(column);
    if (value != (int) value) {
      throw invalid(column, "a whole number");
    }
    return (int) value;
  }

  LocalDate date(Table.Column column) {
    String text = text(column);
    try {
      if (DATE.matcher(text).matches()) {
        return LocalDate.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10));
      }
    } catch (DateTimeException impossible) {
      throw invalid(column, "a date that exists, as year-month-day");
    }
    throw invalid(column, "a date such as 2024-01-31");
  }

  InvalidInputException invalid(Table.Column column, String expected) {
    String text = text(column);
    return new InvalidInputException(
        "Column "
            + quoted(column.name())
            + (text.isEmpty() ? " is empty" : " holds " + quoted(text))
            + ", but it must be "
            + expected
            + "; correct or remove the row.");
  }

  static boolean isData(String text) {
    return NUMBER.matcher(text).matches() || DATE.matcher(text).matches();
  }

  static String trim(String text) {
    return text.replace('\u00a0', ' ').strip();
  }

  /** Text from a file, made safe to show on one line. */
  static String quoted(String text) {
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }
}
