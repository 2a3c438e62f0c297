package dev.affina.simulation;

import dev.affina.internal.Text;

/** A mean over paths, with its standard error. */
public record Sampled(double value, double standardError) {

  @Override
  public String toString() {
    return Text.number(value, 7) + " +/- " + Text.number(standardError, 2);
  }
}
