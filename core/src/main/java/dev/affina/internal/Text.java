package dev.affina.internal;

import dev.affina.model.State;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers and lists as messages and tables show them, the same in every locale. */
public final class Text {

  private static final int LONGEST_LIST = 100;
  private static final int MOST_STATES = 8;

  private Text() {}

  public static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Up to ten significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, 10);
  }

  /** Up to {@code digits} significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 10
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** "1 quote", "1,200 quotes". */
  public static String count(long count, String noun) {
    // Formatting is slow enough to show in the time of a small fit.
    return (Math.abs(count) < 1000 ? Long.toString(count) : format("%,d", count))
        + " "
        + noun
        + (count == 1 ? "" : "s");
  }

  /** "a, b and c", or with "or" as the last word. */
  public static String list(Collection<String> items, String lastWord) {
    List<String> all = List.copyOf(items);
    int last = all.size() - 1;
    if (last < 1) {
      return all.isEmpty() ? "none" : all.get(0);
    }
    if (last >= LONGEST_LIST) {
      return String.join(", ", all.subList(0, 3)) + " " + lastWord + " " + count(last - 2, "other");
    }
    return String.join(", ", all.subList(0, last)) + " " + lastWord + " " + all.get(last);
  }

  /** Turns a sentence into a clause that can follow a colon, keeping its full stop. */
  public static String clause(@Nullable String sentence) {
    if (sentence == null || sentence.length() < 2) {
      return "no reason was given.";
    }
    boolean plainWord = !Character.isUpperCase(sentence.charAt(1));
    return plainWord ? Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1) : sentence;
  }

  /** "h = 1.1e-4, q = 9e-5". */
  public static String values(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + number(entry.getValue(), 6))
        .collect(Collectors.joining(", "));
  }

  /** "5,537, from 2002-01-02 to 2023-12-29", or the count alone if there are no dates. */
  public static String span(int count, List<LocalDate> dates) {
    return format("%,d", count)
        + (dates.isEmpty()
            ? ""
            : dates.size() == 1
                ? ", on " + dates.get(0)
                : ", from " + dates.get(0) + " to " + dates.get(dates.size() - 1));
  }

  /** A fixed number of decimals, and never "-0.00". */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : Double.toString(value);
  }

  /** A constant as users write it: RELATIVE_IV is "relative-iv". */
  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** "3 crossed and 12 expired", leaving out what is zero. */
  public static String counts(Map<String, Integer> counts) {
    return list(
        counts.entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> format("%,d %s", count.getValue(), count.getKey()))
            .toList(),
        "and");
  }

  /** The values worth showing in a table: all of them, unless a long memory adds a host of lags. */
  public static Map<String, Double> leading(State state) {
    List<String> names = state.names();
    return names.size() <= MOST_STATES
        ? state.toMap()
        : Map.of(names.get(0), state.get(names.get(0)));
  }
}
