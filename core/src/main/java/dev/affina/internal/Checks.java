package dev.affina.internal;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import java.time.LocalDate;
import java.util.List;

/** Argument checks that NaN cannot pass. */
public final class Checks {

  private Checks() {}

  public static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw invalid(what, value, "a finite number");
    }
    return value;
  }

  public static double positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw invalid(what, value, "a positive number");
    }
    return value;
  }

  public static double between(String what, double value, double lower, double upper) {
    if (!(value >= lower && value <= upper)) {
      throw invalid(what, value, "between " + Text.number(lower) + " and " + Text.number(upper));
    }
    return value;
  }

  /** Requires an annual decimal rate; beyond 100% it is far more likely to be percent. */
  public static double annualRate(String what, double value) {
    if (!(Math.abs(value) <= 1)) {
      throw invalid(what, value, "an annual decimal between -1 and 1, such as 0.05 for 5%");
    }
    return value;
  }

  /** Whether a step's variance, above (20%)² a day, points to returns in percent. */
  public static boolean looksLikePercent(double variance) {
    return variance > 0.04;
  }

  /** The change of measure mixes returns with variances, so it holds for decimal returns only. */
  public static void decimalReturns(double variance) {
    if (looksLikePercent(variance)) {
      throw new InvalidInputException(
          "A daily standard deviation of "
              + Text.number(Math.sqrt(variance), 3)
              + " looks like returns in percent, but prices need decimal returns; fit the model"
              + " with --percent.");
    }
  }

  /** Requires one date for each value, in strictly ascending order. */
  public static List<LocalDate> ascending(String what, List<LocalDate> dates, int values) {
    if (dates.size() != values) {
      throw new InvalidInputException(
          "There are "
              + dates.size()
              + " dates for "
              + values
              + " "
              + what
              + "; give one date for each.");
    }
    List<LocalDate> copy = List.copyOf(dates);
    for (int i = 1; i < copy.size(); i++) {
      if (!copy.get(i).isAfter(copy.get(i - 1))) {
        throw new InvalidInputException(
            "The "
                + what
                + " have "
                + copy.get(i)
                + " after "
                + copy.get(i - 1)
                + "; give each date once, oldest first.");
      }
    }
    return copy;
  }

  private static InvalidInputException invalid(String what, double value, String expected) {
    return new InvalidInputException(
        what + " is " + Text.number(value) + ", but it must be " + expected + ".");
  }

  /** The error for a kernel that gives an observation no positive variance. */
  public static NumericalException infeasibleAt(Observations data, int index) {
    return new NumericalException(
        "The filtered variance is not positive for "
            + (data.dates().isEmpty()
                ? "return number " + (index + 1)
                : "the return of " + data.dates().get(index))
            + ", so these data have no likelihood at these parameters; fit the model to them"
            + " instead.");
  }
}
