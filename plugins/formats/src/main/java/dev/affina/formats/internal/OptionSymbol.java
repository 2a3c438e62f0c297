package dev.affina.formats.internal;

import dev.affina.option.OptionType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an exchange's symbol says of an option. */
record OptionSymbol(String root, LocalDate expiry, OptionType type, double strike) {
  /** The year, month, day, type and strike that end a symbol such as SPX240216C03825000. */
  private static final int TAIL = 15;

  /** Cboe's older "11 Jan 1075.00 (SPXW1128A1075-E)": the letter gives the month and the type. */
  private static final Pattern LABEL =
      Pattern.compile(
          "\\d\\d \\w{3} (\\d{1,9}(?:\\.\\d+)?) \\((\\w{1,6}?)(\\d\\d)(\\d\\d)([A-X])[-\\w.]*\\)");

  /** Null if the text is no such symbol. */
  static @Nullable OptionSymbol of(String text) {
    try {
      return text.endsWith(")") ? ofLabel(text) : ofOcc(text);
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  private static @Nullable OptionSymbol ofOcc(String text) {
    int at = text.length() - TAIL;
    if (at < 1
        || NumberText.digitsEnd(text, at) != at + 6
        || "CP".indexOf(text.charAt(at + 6)) < 0
        || NumberText.digitsEnd(text, at + 7) != text.length()) {
      return null;
    }
    int date = Integer.parseInt(text, at, at + 6, 10);
    return new OptionSymbol(
        text.substring(0, at).strip(),
        LocalDate.of(2000 + date / 10_000, date / 100 % 100, date % 100),
        text.charAt(at + 6) == 'C' ? OptionType.CALL : OptionType.PUT,
        Integer.parseInt(text, at + 7, text.length(), 10) / 1000.0);
  }

  private static @Nullable OptionSymbol ofLabel(String text) {
    Matcher label = LABEL.matcher(text);
    if (!label.matches()) {
      return null;
    }
    int letter = label.group(5).charAt(0) - 'A';
    return new OptionSymbol(
        label.group(2),
        LocalDate.of(
            2000 + Integer.parseInt(label.group(3)),
            letter % 12 + 1,
            Integer.parseInt(label.group(4))),
        letter < 12 ? OptionType.CALL : OptionType.PUT,
        Double.parseDouble(label.group(1)));
  }

  static OptionSymbol in(Row row, Column column) {
    OptionSymbol symbol = of(row.text(column));
    if (symbol == null) {
      throw row.invalid(column, "an option's symbol, such as SPX240216C04700000");
    }
    return symbol;
  }
}
