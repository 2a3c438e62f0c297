package dev.affina.option;

import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;

/**
 * The time to expiry on both clocks.
 *
 * @param steps trading days after the quote date up to expiry, which discrete models count
 * @param years calendar days over 365, which rates and implied volatilities use
 */
public record Maturity(int steps, double years) {

  /** The longest maturity accepted, in steps: 100 years. */
  public static final int MAX_STEPS = 100 * Returns.STEPS_PER_YEAR;

  /** Calendar days in a year. */
  public static final double DAYS_PER_YEAR = 365;

  public Maturity {
    Checks.between("The maturity in years", years, 0, 100);
    Checks.between("The maturity in steps", steps, 0, MAX_STEPS);
    if (years == 0 && steps > 0) {
      throw new InvalidInputException(
          "A maturity of "
              + Text.count(steps, "step")
              + " cannot be 0 years; correct one of them.");
    }
  }

  /** A number of trading days, at 252 to the year. */
  public static Maturity ofSteps(int steps) {
    Checks.between("The maturity in steps", steps, 0, MAX_STEPS);
    return new Maturity(steps, (double) steps / Returns.STEPS_PER_YEAR);
  }

  /** A number of years. A discrete model takes the nearest number of steps, and at least one. */
  public static Maturity ofYears(double years) {
    return new Maturity(
        years > 0 ? (int) Math.max(1, Math.round(years * Returns.STEPS_PER_YEAR)) : 0, years);
  }

  /** The years as whole calendar days. */
  public int days() {
    return (int) Math.round(years * DAYS_PER_YEAR);
  }

  /**
   * The annual volatility that gives the same total variance as a constant variance in each step.
   */
  public double volatilityOf(double stepVariance) {
    return Math.sqrt(stepVariance * (years > 0 ? steps / years : Returns.STEPS_PER_YEAR));
  }
}
