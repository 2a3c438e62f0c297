package dev.affina.formats.internal;

import dev.affina.internal.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What can be told from the text of one cell. */
final class Cells {
  /** NaN is not among these: it tells of a failed calculation, not of a day without a quote. */
  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "na",
          "n/a",
          "n.a.",
          "<na>",
          "nd",
          "null",
          "none",
          "#n/a",
          "#n/a n/a",
          "#n/d",
          "#nv",
          "#yok");

  private static final int LONGEST_SHOWN = 40;
  private static final int MOST_LISTED = 14;

  private Cells() {}

  static boolean isMissing(String text) {
    return text.isEmpty()
        || (!isDigit(text.charAt(0)) && MISSING.contains(text.toLowerCase(Locale.ROOT)));
  }

  static boolean isData(String text) {
    return hasDigit(text) && (NumberText.isNumber(text) || DateText.of(text) != null);
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a digit comes before any letter, as in a number or a date, even a damaged one. */
  static boolean startsLikeData(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetterOrDigit(text.charAt(i))) {
        return Character.isDigit(text.charAt(i));
      }
    }
    return false;
  }

  /** A part of a line, without the spaces and invisible characters at its ends. */
  static String trimmed(String line, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(line.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }

  static String trimmed(String text) {
    return trimmed(text, 0, text.length());
  }

  /** Full-width characters and special spaces in their ordinary forms. */
  static String plain(String text) {
    return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  /** A name without case, accents, spaces or punctuation: "Adj. Close" is "adjclose". */
  static String key(String name) {
    boolean ascii = isAscii(name);
    String lower =
        (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKD)).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c == '%') {
        key.append("pct");
      } else if (Character.isLetterOrDigit(c)) {
        key.append(c == 'ı' ? 'i' : c);
      }
    }
    return plain(key.toString());
  }

  /** Text from a file, made safe to show on one line. */
  static String quoted(String text) {
    StringBuilder shown = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_SHOWN); i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
    }
    return shown.append(text.length() > LONGEST_SHOWN ? "...'" : "'").toString();
  }

  /** "a, b and c", cut short if it is long. */
  static String listed(Collection<?> items) {
    return listed(items, MOST_LISTED);
  }

  static String listed(Collection<?> items, int most) {
    List<String> shown = new ArrayList<>(items.stream().limit(most).map(Object::toString).toList());
    if (items.size() > most) {
      shown.add(Text.format("%,d more", items.size() - most));
    }
    return Text.list(shown, "and");
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
