package dev.affina.model;

import dev.affina.internal.Text;

/**
 * A property that a model reports of its parameters without requiring it.
 *
 * @param statement the property, such as "det(alpha) is not 0"
 * @param value the quantity that the statement is about
 */
public record Condition(String statement, double value, boolean holds) {

  @Override
  public String toString() {
    return statement + (holds ? " holds (" : " FAILS (") + Text.number(value, 4) + ")";
  }
}
