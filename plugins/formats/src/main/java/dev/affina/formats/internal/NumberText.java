package dev.affina.formats.internal;

import dev.affina.formats.ReadOptions.DecimalMark;

/** Parses numbers as people write them: 1,234.5, 1.234,5, 1 234,5, $12, (0.5), 5% and 1e-3. */
final class NumberText {
  /** Up to here, the digits and the power of ten are both exact, and so is one division. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST = 100;

  private NumberText() {}

  /** The finite value, ignoring a percent sign; NaN if the text is no number with that mark. */
  static double parse(String text, DecimalMark decimalMark) {
    char mark = decimalMark == DecimalMark.POINT ? '.' : ',';
    boolean negative = text.startsWith("-");
    long digits = 0;
    int count = 0;
    double scale = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Cells.isDigit(c) && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        count++;
        scale *= 10;
      } else if (c == mark && scale == 0) {
        scale = 1;
      } else {
        return text.length() > LONGEST ? Double.NaN : adorned(Cells.plain(text), mark);
      }
    }
    double value = count == 0 ? Double.NaN : digits / Math.max(1, scale);
    return negative ? -value : value;
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, DecimalMark.POINT))
        || !Double.isNaN(parse(text, DecimalMark.COMMA));
  }

  static boolean isPercent(String text) {
    boolean isBare =
        text.isEmpty()
            || (Cells.isDigit(text.charAt(0)) && Cells.isDigit(text.charAt(text.length() - 1)));
    return !isBare && Cells.plain(text).indexOf('%') >= 0;
  }

  /** 1 if the text is a number only with a decimal point, -1 if only with a comma, else 0. */
  static int vote(String text) {
    return Boolean.compare(
        Double.isNaN(parse(text, DecimalMark.COMMA)), Double.isNaN(parse(text, DecimalMark.POINT)));
  }

  /** Takes the sign, the brackets and the symbols from around the digits. */
  private static double adorned(String text, char mark) {
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    int start = bracketed ? 1 : 0;
    int end = text.length() - start;
    boolean negative = bracketed;
    boolean signed = bracketed;
    for (; start < end; start++) {
      char c = text.charAt(start);
      if (!signed && "+-\u2212\u2013".indexOf(c) >= 0) {
        signed = true;
        negative = c != '+';
      } else if (!isSymbol(c)) {
        break;
      }
    }
    while (start < end && isSymbol(text.charAt(end - 1))) {
      end--;
    }
    double value = unsigned(text.substring(start, end), mark);
    return Double.isInfinite(value) ? Double.NaN : negative ? -value : value;
  }

  private static double unsigned(String text, char mark) {
    int first = digitsEnd(text, 0);
    int whole = groupsEnd(text, first, mark);
    boolean marked = whole < text.length() && text.charAt(whole) == mark;
    int end = marked ? digitsEnd(text, whole + 1) : whole;
    if (end == (marked ? 1 : 0)
        || (end < text.length() && (whole > first || !isExponent(text, end)))) {
      return Double.NaN;
    }
    String digits = whole > first ? text.replace(text.substring(first, first + 1), "") : text;
    return Double.parseDouble(digits.replace(mark, '.'));
  }

  /** Where the groups of thousands end. All but the last may have two digits, as in India. */
  private static int groupsEnd(String text, int first, char mark) {
    if (first == 0 || first > 3 || first == text.length() || text.charAt(0) == '0') {
      return first;
    }
    char separator = text.charAt(first);
    int end = first;
    int at = first;
    while (at < text.length()
        && text.charAt(at) == separator
        && separator != mark
        && ".,' \u2019".indexOf(separator) >= 0) {
      int size = digitsEnd(text, at + 1) - at - 1;
      if (size != 3 && (size != 2 || separator != ',')) {
        break;
      }
      at += size + 1;
      end = size == 3 ? at : end;
    }
    return end;
  }

  private static boolean isExponent(String text, int at) {
    int digits = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    return (text.charAt(at) == 'e' || text.charAt(at) == 'E')
        && digits < text.length()
        && digitsEnd(text, digits) == text.length();
  }

  static int digitsEnd(String text, int from) {
    int end = from;
    while (end < text.length() && Cells.isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isSymbol(char c) {
    return c == ' ' || c == '%' || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }
}
