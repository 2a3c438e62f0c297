package dev.affina.formats.internal;

import dev.affina.formats.internal.Account.Concern;
import dev.affina.internal.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Warns of what is readable but probably wrong. It changes nothing. */
final class Anomalies {
  private static final Concern GAP = new Concern("has gaps", "each counts as one step");
  private static final Concern SPARSE =
      new Concern("is not daily", "a GARCH model takes each step for one trading day");
  private static final Concern SHIFTED =
      new Concern(
          "has dates that may be shifted by a time zone or another day count",
          "check them against the source");
  private static final Concern JUMP =
      new Concern(
          "has jumps that look like splits", "unless the market so moved, use adjusted prices");
  private static final Concern SPIKE =
      new Concern(
          "has moves that reverse at once, like bad prints",
          "unless the market so moved, correct them");
  private static final Concern RATE_JUMP =
      new Concern("has rates that jump", "check those rows and their units");

  /** In days. Sparser data has a gap at three times its usual step. */
  private static final int LONGEST_HOLIDAY = 7;

  /** A move stands out at this many times the mean size of its neighbours. */
  private static final double STANDS_OUT = 10;

  private static final int NEIGHBOURS = 10;
  private static final double LEAST_SPIKE = 0.04;

  /** Just below a four-for-three split, and above the crash of 1987. */
  private static final double LEAST_JUMP = 0.25;

  private static final double LEAST_RATE_JUMP = 0.03;

  private Anomalies() {}

  /** Looks at the dates of a series that is meant to be daily. */
  static void ofDailyDates(List<LocalDate> dates, Account account) {
    long usual = ofDates(dates, account);
    if (usual > 4 && dates.size() > NEIGHBOURS) {
      account.warn(SPARSE, "its dates are mostly " + usual + " days apart");
    }
  }

  /** Looks for gaps and shifts, and returns the median number of days between dates. */
  static long ofDates(List<LocalDate> dates, Account account) {
    if (dates.size() < 2) {
      return 1;
    }
    long[] steps = new long[dates.size() - 1];
    Set<DayOfWeek> absent = EnumSet.allOf(DayOfWeek.class);
    for (int t = 0; t < steps.length; t++) {
      steps[t] = dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay();
      absent.remove(dates.get(t).getDayOfWeek());
    }
    long[] sorted = steps.clone();
    Arrays.sort(sorted);
    long usual = sorted[(sorted.length - 1) / 2];
    for (int t = 0; t < steps.length; t++) {
      if (steps[t] > Math.max(LONGEST_HOLIDAY, 3 * usual)) {
        LocalDate end = dates.get(t + 1);
        account.warn(GAP, steps[t] + " days up to " + end, end, end);
      }
    }
    if (usual == 1
        && dates.size() > 2 * NEIGHBOURS
        && absent.size() == 2
        && !absent.equals(EnumSet.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY))) {
      account.warn(
          SHIFTED, "none is a " + Text.list(absent.stream().map(Anomalies::name).toList(), "or"));
    }
    return usual;
  }

  static void ofPrices(double[] prices, List<LocalDate> dates, String label, Account account) {
    double[] returns = new double[Math.max(0, prices.length - 1)];
    for (int t = 0; t < returns.length; t++) {
      returns[t] = Math.log(prices[t + 1] / prices[t]);
    }
    ofMoves(returns, dates.isEmpty() ? dates : dates.subList(1, dates.size()), label, account);
  }

  /**
   * Looks for splits and bad prints.
   *
   * @param ends the date on which each log return ends, or none
   * @param label what to put before each case, such as a contract's name and a space
   */
  static void ofMoves(double[] returns, List<LocalDate> ends, String label, Account account) {
    for (int t = 0; t < returns.length; t++) {
      double size = Math.abs(returns[t]);
      if (size > LEAST_SPIKE && size > STANDS_OUT * neighbourhood(returns, t)) {
        boolean reverses =
            t + 1 < returns.length && Math.abs(returns[t] + returns[t + 1]) < size / 4;
        if (reverses || size > LEAST_JUMP) {
          Concern concern = reverses ? SPIKE : JUMP;
          String move = label + Text.format("%+.1f%%", 100 * Math.expm1(returns[t]));
          if (ends.isEmpty()) {
            account.warn(concern, move + " in return " + (t + 1));
          } else {
            account.warn(
                concern, move + " on " + ends.get(t), ends.get(t), ends.get(reverses ? t + 1 : t));
          }
          t += reverses ? 1 : 0;
        }
      }
    }
  }

  static void ofRates(Series.Sorted rates, Account account) {
    double[] values = rates.values();
    for (int t = 1; t < values.length; t++) {
      if (Math.abs(values[t] - values[t - 1]) > LEAST_RATE_JUMP) {
        LocalDate date = rates.dates().get(t);
        account.warn(
            RATE_JUMP,
            Text.format(
                "%s%% to %s%% on %s",
                Text.number(100 * values[t - 1]), Text.number(100 * values[t]), date),
            date,
            date);
      }
    }
  }

  /** The mean size of the moves around a move and the next. */
  private static double neighbourhood(double[] returns, int t) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, t - NEIGHBOURS);
        i < Math.min(returns.length, t + 2 + NEIGHBOURS);
        i++) {
      if (i < t || i > t + 1) {
        // A second bad print nearby must not hide this one.
        sum += Math.min(Math.abs(returns[i]), Math.abs(returns[t]) / 4);
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private static String name(DayOfWeek day) {
    return day.name().charAt(0) + Text.id(day).substring(1);
  }
}
