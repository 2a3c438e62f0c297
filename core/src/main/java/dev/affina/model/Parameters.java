package dev.affina.model;

import java.util.List;
import java.util.Map;

/** Parameter values by name, under the physical measure. */
public final class Parameters extends NamedValues {

  private Parameters(List<String> names, double[] values) {
    super(names, values);
  }

  private Parameters(Map<String, Double> values) {
    super(values);
  }

  /** No values: the start of a chain of {@link #with} calls. */
  public static Parameters empty() {
    return of(Map.of());
  }

  public static Parameters of(Map<String, Double> values) {
    return new Parameters(values);
  }

  public static Parameters of(List<String> names, double[] values) {
    return new Parameters(names, values);
  }

  /** These values with one added or replaced. */
  public Parameters with(String name, double value) {
    return of(toMapWith(name, value));
  }
}
