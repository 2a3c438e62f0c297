package dev.affina.chain;

import java.time.DayOfWeek;
import java.time.LocalDate;

/** The days on which an exchange is open. */
@FunctionalInterface
public interface TradingCalendar {

  /** The New York Stock Exchange since 1971: its holidays, and its special closures up to 2025. */
  TradingCalendar NYSE = NyseHolidays::isOpen;

  /** Every Monday to Friday. */
  TradingCalendar WEEKDAYS = date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;

  boolean isOpen(LocalDate date);

  /** The trading days after a date, up to and including a later one. */
  default int steps(LocalDate date, LocalDate expiry) {
    return (int) date.plusDays(1).datesUntil(expiry.plusDays(1)).filter(this::isOpen).count();
  }
}
