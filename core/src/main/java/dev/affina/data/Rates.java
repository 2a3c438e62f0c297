package dev.affina.data;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;

/** Short rates as annual decimals (0.05 is 5%): one constant, or dated quotes. */
public final class Rates {

  private final List<LocalDate> dates;
  private final double[] quotes;

  private Rates(List<LocalDate> dates, double[] quotes) {
    this.dates = dates;
    this.quotes = quotes;
  }

  public static Rates constant(double annualRate) {
    return new Rates(List.of(), new double[] {Checks.annualRate("The rate", annualRate)});
  }

  /** Quotes with strictly ascending dates. Each holds until the next. */
  public static Rates of(List<LocalDate> dates, double[] annualRates) {
    List<LocalDate> checked = Checks.ascending("rates", dates, annualRates.length);
    if (checked.isEmpty()) {
      throw new InvalidInputException("There are no rates; give at least one quote.");
    }
    for (int i = 0; i < annualRates.length; i++) {
      if (!Double.isFinite(annualRates[i])) {
        Checks.finite("The rate on " + checked.get(i), annualRates[i]);
      }
    }
    return new Rates(checked, annualRates.clone());
  }

  /** The date of each quote, or an empty list for a constant rate. */
  public List<LocalDate> dates() {
    return dates;
  }

  /** The last quote on or before a date. */
  public double on(LocalDate date) {
    return quotes[dates.isEmpty() ? 0 : lastIndexThrough(date)];
  }

  /** The age in calendar days of the quote that {@link #on} gives. */
  long ageOn(LocalDate date) {
    return dates.isEmpty() ? 0 : ChronoUnit.DAYS.between(dates.get(lastIndexThrough(date)), date);
  }

  private int lastIndexThrough(LocalDate date) {
    int found = Collections.binarySearch(dates, date);
    if (found == -1) {
      throw new InvalidInputException(
          "The rates start on "
              + dates.get(0)
              + ", but one is needed for "
              + date
              + "; start later (--from) or give earlier rates.");
    }
    return found >= 0 ? found : -found - 2;
  }
}
