package dev.affina.model;

import dev.affina.data.Observations;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.util.Optional;

/** One row of a model's parameter table. Bounds are inclusive. */
public final class Parameter {

  private final String name;
  private final Unit unit;
  private final double typical;
  private final String description;
  private final double lower;
  private final double upper;
  private final Optional<SearchVariable> searchVariable;
  private final boolean optional;

  private Parameter(
      String name,
      Unit unit,
      double typical,
      String description,
      double lower,
      double upper,
      Optional<SearchVariable> searchVariable,
      boolean optional) {
    this.optional = optional;
    this.searchVariable = searchVariable;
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
   * @param typical a typical value, not zero, as a multiple of the unit's size
   */
  public static Parameter of(String name, Unit unit, double typical, String description) {
    return new Parameter(
        name,
        unit,
        typical,
        description,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Optional.empty(),
        false);
  }

  public Parameter atLeast(double bound) {
    return new Parameter(name, unit, typical, description, bound, upper, searchVariable, optional);
  }

  public Parameter atMost(double bound) {
    return new Parameter(name, unit, typical, description, lower, bound, searchVariable, optional);
  }

  /**
   * Tells the optimiser that data fix some combination far more tightly than this parameter alone,
   * as with {@code β + αγ²}. It changes no result, but can shorten a search tenfold.
   */
  public Parameter searchedAs(SearchVariable variable) {
    return new Parameter(
        name, unit, typical, description, lower, upper, Optional.of(variable), optional);
  }

  /** Lets a model file leave this parameter out, as only some commands use it. */
  public Parameter optional() {
    return new Parameter(name, unit, typical, description, lower, upper, searchVariable, true);
  }

  public boolean isOptional() {
    return optional;
  }

  public Optional<SearchVariable> searchVariable() {
    return searchVariable;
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

  /** A typical value for the given data. */
  public double typical(Observations data) {
    return typical * unit.size().applyAsDouble(data);
  }

  public boolean isUnbounded() {
    return Double.isInfinite(lower) && Double.isInfinite(upper);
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
