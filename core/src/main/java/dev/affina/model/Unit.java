package dev.affina.model;

import dev.affina.data.Observations;
import java.util.function.ToDoubleFunction;

/**
 * What a parameter is measured in. The estimator divides by the unit's size in the data at hand and
 * so works on numbers near 1, which spares everybody from rescaling data.
 *
 * @param name the unit as the docs show it
 * @param size the size of one such unit in given data
 */
public record Unit(String name, ToDoubleFunction<Observations> size) {

  public static final Unit NONE = new Unit("none", data -> 1);
  public static final Unit VOLATILITY = new Unit("volatility", data -> Math.sqrt(data.variance()));
  public static final Unit VARIANCE = new Unit("variance", Observations::variance);
  public static final Unit PER_VOLATILITY =
      new Unit("1/volatility", data -> 1 / Math.sqrt(data.variance()));
}
