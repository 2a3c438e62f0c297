package dev.affina.continuous.internal;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.model.Unit;

/** The units of continuous-time models. */
final class Annual {

  static final Unit VARIANCE = new Unit("annual variance", Annual::variance);
  static final Unit VOLATILITY = new Unit("annual volatility", data -> Math.sqrt(variance(data)));
  static final Unit RATE = new Unit("per year", data -> 1);

  private Annual() {}

  static double variance(Observations data) {
    return Returns.STEPS_PER_YEAR * data.variance();
  }
}
