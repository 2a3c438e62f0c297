package dev.affina.data;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Log returns, oldest first, each with the rate of its step. */
public final class Returns implements Observations {

  /** Trading days in a year. */
  public static final int STEPS_PER_YEAR = 252;

  private static final int STALE_DAYS = 14;

  /** The close at which the first step starts, then the end of each step; empty if not dated. */
  private final List<LocalDate> closes;

  private final double[] values;
  private final Rates rates;
  private final double[] stepRates;
  private final double mean;
  private final double variance;

  private Returns(List<LocalDate> closes, double[] values, Rates rates) {
    this.closes = closes;
    this.values = values;
    this.rates = rates;
    if (values.length == 0) {
      throw new InvalidInputException("There are no returns; give at least one.");
    }
    stepRates = new double[values.length];
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isFinite(values[t])) {
        Checks.finite(
            closes.isEmpty() ? "Return number " + (t + 1) : "The return on " + closes.get(t + 1),
            values[t]);
      }
      stepRates[t] = rateAtClose(t);
      sum += values[t] - stepRates[t];
    }
    mean = sum / values.length;
    double squares = 0;
    for (int t = 0; t < values.length; t++) {
      double deviation = values[t] - stepRates[t] - mean;
      squares += deviation * deviation;
    }
    variance = squares / values.length;
  }

  /** Returns without dates, at a rate of zero. */
  public static Returns of(double... logReturns) {
    return new Returns(List.of(), logReturns.clone(), Rates.constant(0));
  }

  /** Returns dated by the close at which each ends. The first is taken to start a day earlier. */
  public static Returns of(List<LocalDate> dates, double[] logReturns) {
    List<LocalDate> closes = new ArrayList<>(Checks.ascending("returns", dates, logReturns.length));
    if (!closes.isEmpty()) {
      closes.add(0, closes.get(0).minusDays(1));
    }
    return ofCloses(List.copyOf(closes), logReturns.clone());
  }

  static Returns ofCloses(List<LocalDate> closes, double[] logReturns) {
    return new Returns(closes, logReturns, Rates.constant(0));
  }

  /** Gives each step the last quote on or before the close at which it starts, over 252. */
  public Returns withRates(Rates rates) {
    if (!rates.dates().isEmpty()) {
      requireDates("be matched with dated rates");
    }
    return new Returns(closes, values, rates);
  }

  /** The returns that end on the dates from {@code first} to {@code last}, both included. */
  public Returns between(LocalDate first, LocalDate last) {
    requireDates("be selected by date");
    List<LocalDate> ends = dates();
    int from = (int) ends.stream().filter(date -> date.isBefore(first)).count();
    int to = (int) ends.stream().filter(date -> !date.isAfter(last)).count();
    if (from >= to) {
      throw new InvalidInputException(
          "No return ends"
              + (first.equals(LocalDate.MIN) ? "" : " on or after " + first)
              + (first.equals(LocalDate.MIN) || last.equals(LocalDate.MAX) ? "" : " and")
              + (last.equals(LocalDate.MAX) ? "" : " on or before " + last)
              + "; the returns run from "
              + ends.get(0)
              + " to "
              + ends.get(ends.size() - 1)
              + ".");
    }
    return new Returns(closes.subList(from, to + 1), Arrays.copyOfRange(values, from, to), rates);
  }

  /** The same returns divided by 100. */
  public Returns fromPercent() {
    return new Returns(closes, Arrays.stream(values).map(value -> value / 100).toArray(), rates);
  }

  public double[] values() {
    return values.clone();
  }

  /** The rate of each step, per step. */
  public double[] stepRates() {
    return stepRates.clone();
  }

  /** The rate, per step, of the step that follows the last return. */
  public double nextRate() {
    return rateAtClose(values.length);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public List<LocalDate> dates() {
    return closes.isEmpty() ? closes : closes.subList(1, closes.size());
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public double rate() {
    return STEPS_PER_YEAR * Matrices.sum(stepRates) / stepRates.length;
  }

  /** Looks at the returns themselves, as a moving rate would hide that they are all alike. */
  @Override
  public boolean isConstant() {
    return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) < 1e-11);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (Checks.looksLikePercent(variance)) {
      warnings.add(
          "The returns have a standard deviation of "
              + Text.number(Math.sqrt(variance), 3)
              + " a step, which looks like percent; convert them (--percent) before pricing or"
              + " subtracting a rate.");
    }
    List<LocalDate> stale =
        closes.stream()
            .limit(values.length)
            .filter(close -> rates.ageOn(close) > STALE_DAYS)
            .toList();
    if (!stale.isEmpty()) {
      warnings.add(
          "The last rate quote is more than "
              + STALE_DAYS
              + " days old for "
              + Text.count(stale.size(), "return")
              + ", the first starting on "
              + stale.get(0)
              + ".");
    }
    return List.copyOf(warnings);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Returns that
        && closes.equals(that.closes)
        && Arrays.equals(values, that.values)
        && Arrays.equals(stepRates, that.stepRates);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  private double rateAtClose(int index) {
    return rates.on(closes.isEmpty() ? LocalDate.EPOCH : closes.get(index)) / STEPS_PER_YEAR;
  }

  private void requireDates(String purpose) {
    if (closes.isEmpty()) {
      throw new InvalidInputException(
          "These returns have no dates, so they cannot " + purpose + "; add a date column.");
    }
  }
}
