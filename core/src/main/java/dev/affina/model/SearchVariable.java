package dev.affina.model;

import dev.affina.data.Observations;

/**
 * What the optimiser moves in place of a parameter: {@code factor × parameter + offset}, where both
 * depend on the data and on other parameters, but on none that has a search variable of its own.
 */
public interface SearchVariable {

  default double factor(Parameters values, Observations data) {
    return 1;
  }

  double offset(Parameters values, Observations data);
}
