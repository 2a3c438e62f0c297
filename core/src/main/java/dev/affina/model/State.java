package dev.affina.model;

import java.util.List;
import java.util.Map;

/** What is known at a close. For a GARCH model, the variances of the next step. */
public final class State extends NamedValues {

  private State(List<String> names, double[] values) {
    super(names, values);
  }

  private State(Map<String, Double> values) {
    super(values);
  }

  public static State of(String name, double value) {
    return of(Map.of(name, value));
  }

  public static State of(Map<String, Double> values) {
    return new State(values);
  }

  public static State of(List<String> names, double[] values) {
    return new State(names, values);
  }

  /** This state with one value added or replaced. */
  public State with(String name, double value) {
    return of(toMapWith(name, value));
  }
}
