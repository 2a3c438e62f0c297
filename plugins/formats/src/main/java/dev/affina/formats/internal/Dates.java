package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions.DateOrder;
import dev.affina.formats.ReadOptions.DecimalMark;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the date columns of a table, all with day, month and year in the same order. */
final class Dates {
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final long MILLISECONDS_A_DAY = 86_400_000;
  private static final int MOST_REMEMBERED = 50_000;

  /** How far ahead an expiry with a two-digit year may lie. */
  private static final int YEARS_AHEAD = 30;

  private final Table table;
  private final List<Column> columns;
  private final int thisYear =
      LocalDate.ofEpochDay(System.currentTimeMillis() / MILLISECONDS_A_DAY + 1).getYear();

  // Rows share one object for each date, which saves much time and memory.
  private final Map<String, LocalDate> quoted = new HashMap<>();
  private final Map<String, LocalDate> expiries = new HashMap<>();
  private @Nullable Survey survey;

  Dates(Table table, List<Column> columns) {
    this.table = table;
    this.columns = columns;
    // An order that cannot be told is a fault of the whole file, not of its first row.
    for (Column column : columns) {
      DateText first = DateText.of(table.layout().sample().get(0).text(column));
      if (first != null && first.order() == null) {
        try {
          order();
        } catch (InvalidInputException e) {
          throw table.account().error(requireNonNull(e.getMessage()));
        }
      }
    }
  }

  /** A date that has passed. */
  LocalDate date(Row row, Column column) {
    return read(row, column, quoted, thisYear);
  }

  LocalDate expiry(Row row, Column column) {
    return read(row, column, expiries, thisYear + YEARS_AHEAD);
  }

  private LocalDate read(Row row, Column column, Map<String, LocalDate> known, int latestYear) {
    String text = row.text(column);
    LocalDate date = known.get(text);
    if (date == null) {
      DateText written = DateText.of(text);
      date = written == null ? counted(row, column) : spelled(written, row, column, latestYear);
      if (known.size() < MOST_REMEMBERED) {
        known.put(text, date);
      }
    }
    return date;
  }

  private LocalDate spelled(DateText written, Row row, Column column, int latestYear) {
    DateOrder order = written.order() == null ? order() : written.order();
    LocalDate date = written.in(order, latestYear);
    if (date == null) {
      throw row.invalid(column, "a date that exists, as " + words(order));
    }
    return date;
  }

  /** A spreadsheet's count of days, or Unix time in seconds or milliseconds. */
  private LocalDate counted(Row row, Column column) {
    String text = row.text(column);
    int digits = NumberText.digitsEnd(text, 0);
    double count = NumberText.parse(text.replace(',', '.'), DecimalMark.POINT);
    if (table.columns().kind(column.index()) != Columns.Kind.DATE) {
      if (digits == 5 && count >= 10_000 && count < 80_000) {
        table.account().tell("dates as spreadsheet serial numbers");
        return SERIAL_ZERO.plusDays((long) count);
      }
      if (digits == text.length() && Set.of(9, 10, 12, 13).contains(digits)) {
        table.account().tell("dates as Unix time in UTC");
        return LocalDate.ofEpochDay(((long) count) * (digits > 10 ? 1 : 1000) / MILLISECONDS_A_DAY);
      }
    }
    throw row.invalid(column, "a date such as 2024-01-31");
  }

  private DateOrder order() {
    if (survey == null) {
      survey = new Survey();
      table.scanUntil(survey::count);
    }
    DateOrder order = survey.verdict();
    table.account().tell("dates as " + words(order));
    return order;
  }

  private static String words(DateOrder order) {
    return switch (order) {
      case DMY -> "day-month-year";
      case MDY -> "month-day-year";
      case YMD -> "year-month-day";
    };
  }

  /** How the dates fare under one order. */
  private static final class Trial {
    final DateOrder order;
    final LocalDate[] previous;
    int impossible;
    long daysTravelled;

    Trial(DateOrder order, int columns) {
      this.order = order;
      previous = new LocalDate[columns];
    }
  }

  /** Tries every order on the dates that do not show theirs. */
  private final class Survey {
    /** With this many fewer impossible dates than the others, an order has won. */
    private static final int CLEAR_LEAD = 20;

    private final List<Trial> trials =
        Stream.of(DateOrder.values()).map(order -> new Trial(order, columns.size())).toList();
    private String example = "";

    /** Counts a row, and says whether the matter is settled. */
    boolean count(Row row) {
      for (int i = 0; i < columns.size(); i++) {
        DateText written = DateText.of(row.text(columns.get(i)));
        if (written == null || written.order() != null) {
          continue;
        }
        if (example.isEmpty() && !written.isMonthNamed() && written.first() != written.second()) {
          example = row.text(columns.get(i));
        }
        for (Trial trial : trials) {

          LocalDate date = written.in(trial.order, thisYear + YEARS_AHEAD);
          if (date == null) {
            trial.impossible++;
          } else {
            if (trial.previous[i] != null) {
              trial.daysTravelled += Math.abs(date.toEpochDay() - trial.previous[i].toEpochDay());
            }
            trial.previous[i] = date;
          }
        }
      }
      return within(CLEAR_LEAD).size() == 1;
    }

    DateOrder verdict() {
      List<Trial> left = within(0);
      // Taking the day for the year makes the dates leap by years. Taking it for the month is
      // not as plain: 01/02, 01/03 and 01/04 may be days or months apart.
      Trial yearFirst = trials.get(trials.size() - 1);
      if (left.size() > 1 && left.contains(yearFirst)) {
        if (left.stream().anyMatch(other -> 5 * other.daysTravelled < yearFirst.daysTravelled)) {
          left.remove(yearFirst);
        } else if (left.stream()
            .allMatch(
                other -> other == yearFirst || 5 * yearFirst.daysTravelled < other.daysTravelled)) {
          return DateOrder.YMD;
        }
      }
      List<DateOrder> orders = left.stream().map(trial -> trial.order).toList();
      if (orders.size() == 1 || (example.isEmpty() && !orders.contains(DateOrder.YMD))) {
        return orders.get(0);
      }
      return table
          .options()
          .dateOrder()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      (example.isEmpty() ? "The dates" : "Dates such as " + Cells.quoted(example))
                          + " could be "
                          + Text.list(orders.stream().map(Dates::words).toList(), "or")
                          + "; give the order (--date-order "
                          + Text.list(orders.stream().map(Text::id).toList(), "or")
                          + ")."));
    }

    /** The orders with at most so many impossible dates more than the best has. */
    private List<Trial> within(int margin) {
      int fewest = Integer.MAX_VALUE;
      for (Trial trial : trials) {
        fewest = Math.min(fewest, trial.impossible);
      }
      List<Trial> close = new ArrayList<>();
      for (Trial trial : trials) {
        if (trial.impossible <= fewest + margin) {
          close.add(trial);
        }
      }
      return close;
    }
  }
}
