package dev.affina.chain;

import dev.affina.error.InvalidInputException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.TemporalAdjusters;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The days on which the New York Stock Exchange has closed since 1971. */
final class NyseHolidays {

  private static final int FIRST_YEAR = 1971;

  /** Election days, days of mourning, a blackout, hurricanes and 11 September 2001. */
  private static final Set<LocalDate> SPECIAL =
      Stream.of(
              "1972-11-07",
              "1972-12-28",
              "1973-01-25",
              "1976-11-02",
              "1977-07-14",
              "1980-11-04",
              "1985-09-27",
              "1994-04-27",
              "2001-09-11",
              "2001-09-12",
              "2001-09-13",
              "2001-09-14",
              "2004-06-11",
              "2007-01-02",
              "2012-10-29",
              "2012-10-30",
              "2018-12-05",
              "2025-01-09")
          .map(LocalDate::parse)
          .collect(Collectors.toUnmodifiableSet());

  private static final Map<Integer, Set<LocalDate>> BY_YEAR = new ConcurrentHashMap<>();

  private NyseHolidays() {}

  static boolean isOpen(LocalDate date) {
    if (date.getYear() < FIRST_YEAR) {
      throw new InvalidInputException(
          "The NYSE calendar starts in "
              + FIRST_YEAR
              + ", after "
              + date
              + "; give the steps in a column.");
    }
    return TradingCalendar.WEEKDAYS.isOpen(date)
        && !SPECIAL.contains(date)
        && !BY_YEAR.computeIfAbsent(date.getYear(), NyseHolidays::holidays).contains(date);
  }

  /** New Year's Day on a Saturday moves into the year before, and so is rightly never looked up. */
  private static Set<LocalDate> holidays(int year) {
    Set<LocalDate> days = new HashSet<>();
    days.add(observed(year, Month.JANUARY, 1));
    if (year >= 1998) {
      days.add(nth(3, DayOfWeek.MONDAY, year, Month.JANUARY));
    }
    days.add(nth(3, DayOfWeek.MONDAY, year, Month.FEBRUARY));
    days.add(easter(year).minusDays(2));
    days.add(nth(-1, DayOfWeek.MONDAY, year, Month.MAY));
    if (year >= 2022) {
      days.add(observed(year, Month.JUNE, 19));
    }
    days.add(observed(year, Month.JULY, 4));
    days.add(nth(1, DayOfWeek.MONDAY, year, Month.SEPTEMBER));
    days.add(nth(4, DayOfWeek.THURSDAY, year, Month.NOVEMBER));
    days.add(observed(year, Month.DECEMBER, 25));
    return days;
  }

  private static LocalDate observed(int year, Month month, int day) {
    LocalDate date = LocalDate.of(year, month, day);
    return switch (date.getDayOfWeek()) {
      case SATURDAY -> date.minusDays(1);
      case SUNDAY -> date.plusDays(1);
      default -> date;
    };
  }

  private static LocalDate nth(int ordinal, DayOfWeek day, int year, Month month) {
    return LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, day));
  }

  /** The Sunday after the Gregorian paschal full moon. */
  private static LocalDate easter(int year) {
    int cycle = year % 19;
    int century = year / 100;
    int moon = (19 * cycle + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
    int shortened = moon == 29 || (moon == 28 && cycle > 10) ? 1 : 0;
    return LocalDate.of(year, Month.MARCH, 21)
        .plusDays(moon - shortened)
        .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
