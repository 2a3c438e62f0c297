package dev.affina.formats.internal;

import dev.affina.formats.ReadOptions.DateOrder;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The three numbers of a written date. A time of day and an offset are passed over, so that the
 * date is the one on the market's own clock.
 *
 * @param order their order, if the spelling shows it
 * @param isMonthNamed whether a word gave the month
 */
record DateText(int first, int second, int third, @Nullable DateOrder order, boolean isMonthNamed) {
  /** In English, German, French, Spanish, Italian, Portuguese, Dutch and Turkish. */
  private static final List<String> MONTHS =
      List.of(
          " january januar janvier enero gennaio janeiro januari janner ocak",
          " february februar fevrier febrero febbraio fevereiro februari subat",
          " march marz mrz mars marzo marco maart mrt mart",
          " april avril abril aprile nisan",
          " may mai mayo maggio maio mei mayis",
          " june juni juin junio giugno junho haziran",
          " july juli juillet julio luglio julho temmuz",
          " august aout agosto augustus agustos",
          " september septembre septiembre settembre setembro eylul",
          " october oktober octobre octubre ottobre outubro ekim",
          " november novembre noviembre novembro kasim",
          " december dezember decembre diciembre dicembre dezembro aralik");

  private static final String FILLERS =
      " monday tuesday wednesday thursday friday saturday sunday di mi do so st nd rd de of"
          + " 年 月 년 월";

  private static final int LONGEST = 64;

  /** Null if the text does not have the shape of a date. */
  static @Nullable DateText of(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    String text = Cells.plain(cell);
    int at = NumberText.digitsEnd(text, 0);
    if (at == 8 && (text.startsWith("19") || text.startsWith("20")) && isTail(text, at)) {
      int digits = Integer.parseInt(text, 0, at, 10);
      DateText date =
          new DateText(digits / 10_000, digits / 100 % 100, digits % 100, DateOrder.YMD, false);
      // Eight digits are as often a volume, so they must make a real date.
      return date.in(DateOrder.YMD, 0) == null ? null : date;
    }
    int[] numbers = new int[3];
    int[] digits = new int[3];
    int count = 0;
    at = 0;
    while (count < 3 && at < text.length()) {
      int start = at;
      char c = text.charAt(at);
      if (Cells.isDigit(c)) {
        at = NumberText.digitsEnd(text, start);
        if (at - start > 4 || at - start == 3) {
          return null;
        }
        digits[count] = at - start;
        numbers[count++] = Integer.parseInt(text, start, at, 10);
      } else if (Character.isLetter(c)) {
        while (at < text.length() && Character.isLetter(text.charAt(at))) {
          at++;
        }
        String word = " " + Cells.key(turkish(text.substring(start, at)));
        int month = month(word);
        if (month > 0) {
          numbers[count++] = month;
        } else if (!FILLERS.contains(word)) {
          return null;
        }
      } else if (" -/.,'".indexOf(c) < 0 || (at == 0 && c != '\'')) {
        return null;
      } else {
        at++;
      }
    }
    return count == 3 && isTail(text, at) ? arranged(numbers, digits) : null;
  }

  /**
   * The date, or null if there is none such.
   *
   * @param assumed the order, unless the spelling shows it
   * @param latestYear the last year that two digits can stand for
   */
  @Nullable LocalDate in(DateOrder assumed, int latestYear) {
    DateOrder used = order == null ? assumed : order;
    if (isMonthNamed && order == null && used == DateOrder.MDY) {
      used = DateOrder.DMY;
    }
    int year = used == DateOrder.YMD ? first : third;
    int month = used == DateOrder.MDY ? first : second;
    int day = used == DateOrder.DMY ? first : used == DateOrder.MDY ? second : third;
    if (year < 100) {
      year = latestYear - Math.floorMod(latestYear - year, 100);
    }
    return year >= 1000
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year))
        ? LocalDate.of(year, month, day)
        : null;
  }

  /** A month's name counts as no digits. */
  private static @Nullable DateText arranged(int[] numbers, int[] digits) {
    boolean named = digits[0] == 0 || digits[1] == 0;
    boolean yearFirst = digits[0] == 4;
    if (digits[1] == 4
        || digits[0] + digits[1] == 0
        || (yearFirst ? digits[2] == 0 || digits[2] == 4 : digits[2] < 2)
        || (yearFirst ? numbers[0] < 1000 : digits[2] == 4 && numbers[2] < 1000)) {
      return null;
    }
    DateOrder order =
        yearFirst
            ? DateOrder.YMD
            : digits[0] == 0 ? DateOrder.MDY : named && digits[2] == 4 ? DateOrder.DMY : null;
    return new DateText(numbers[0], numbers[1], numbers[2], order, named);
  }

  /** Whether what follows a date is nothing, a time, an offset or a separate word. */
  private static boolean isTail(String text, int at) {
    String tail = text.substring(at);
    return tail.isEmpty()
        || tail.equals("Z")
        || tail.equals(".")
        || tail.startsWith(", ")
        || " T日일".indexOf(tail.charAt(0)) >= 0
        || ("+-:_".indexOf(tail.charAt(0)) >= 0 && tail.indexOf(':', 1) == 3);
  }

  /** Under English headers nothing shows that a file's code page is the Turkish one. */
  private static String turkish(String word) {
    return word.replace('Þ', 'Ş').replace('ð', 'ğ').replace('ý', 'ı');
  }

  /** The one month whose name starts with these three letters or more, else 0. */
  private static int month(String spaceAndWord) {
    int found = 0;
    for (int i = 0; i < MONTHS.size() && spaceAndWord.length() > 3; i++) {
      if (MONTHS.get(i).contains(spaceAndWord)) {
        if (found > 0) {
          return 0;
        }
        found = i + 1;
      }
    }
    return found;
  }
}
