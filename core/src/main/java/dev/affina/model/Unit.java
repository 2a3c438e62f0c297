package dev.affina.model;

/**
 * How a parameter changes with the size of the returns. The estimator uses it to work on numbers
 * near 1, so that nobody has to rescale data.
 *
 * @param name the unit as the docs show it
 * @param volatilityPower multiplying returns by {@code k} multiplies the parameter by {@code k} to
 *     this power
 */
public record Unit(String name, double volatilityPower) {

  public static final Unit NONE = new Unit("none", 0);
  public static final Unit VARIANCE = new Unit("variance", 2);
  public static final Unit PER_VOLATILITY = new Unit("1/volatility", -1);
}
