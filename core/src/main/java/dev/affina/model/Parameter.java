package dev.affina.model;

import dev.affina.internal.Checks;
import dev.affina.internal.Text;

/** One row of a model's parameter table. Bounds are inclusive. */
public final class Parameter {

  private final String name;
  private final Unit unit;
  private final double typical;
  private final String description;
  private final double lower;
  private final double upper;

  private Parameter(
      String name, Unit unit, double typical, String description, double lower, double upper) {
    this.name = name;
    this.unit = unit;
    this.typical = typical;
    this.description = description;
    this.lower = lower;
    this.upper = upper;
    Checks.positive("The typical size of " + name, Math.abs(typical));
  }

  /**
   * An unbounded parameter.
   *
   * @param typical a typical value, not zero, for returns whose variance is 1
   */
  public static Parameter of(String name, Unit unit, double typical, String description) {
    return new Parameter(
        name, unit, typical, description, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public Parameter atLeast(double bound) {
    return new Parameter(name, unit, typical, description, bound, upper);
  }

  public Parameter atMost(double bound) {
    return new Parameter(name, unit, typical, description, lower, bound);
  }

  public String name() {
    return name;
  }

  public Unit unit() {
    return unit;
  }

  public String description() {
    return description;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** A typical value for returns of the given variance. */
  public double typical(double variance) {
    return typical * Math.pow(variance, unit.volatilityPower() / 2);
  }

  /** The bounds in words, such as "at least 0". */
  public String range() {
    boolean bottom = Double.isFinite(lower);
    boolean top = Double.isFinite(upper);
    if (bottom && top) {
      return "between " + Text.number(lower) + " and " + Text.number(upper);
    }
    return bottom
        ? "at least " + Text.number(lower)
        : top ? "at most " + Text.number(upper) : "any";
  }
}
