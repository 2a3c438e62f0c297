package dev.affina.cli.internal;

import dev.affina.internal.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.TypeConversionException;

/** Parses option values, with messages that show the expected form. */
final class Converters {

  private Converters() {}

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new TypeConversionException("'" + text + "' is not a date such as 2024-01-31");
    }
  }

  /** Unlike {@link Double#parseDouble}, this takes neither "NaN" nor "30d". */
  static Double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number such as 0.05");
    }
  }

  /** A constant whose name is written in lower case, with hyphens. */
  static <E extends Enum<E>> E choice(Class<E> type, String text) {
    Map<String, E> choices = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(choice -> choices.put(Text.id(choice), choice));
    E choice = choices.get(text.toLowerCase(Locale.ROOT));
    if (choice == null) {
      throw new TypeConversionException(
          "'" + text + "' is not " + Text.list(choices.keySet(), "or"));
    }
    return choice;
  }
}
