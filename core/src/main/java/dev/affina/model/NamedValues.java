package dev.affina.model;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable, ordered set of named numbers. */
public abstract sealed class NamedValues permits Parameters, State {

  private final List<String> names;
  private final double[] values;

  NamedValues(List<String> names, double[] values) {
    if (names.size() != values.length) {
      throw new InvalidInputException(
          "There are "
              + values.length
              + " values for "
              + Text.list(names, "and")
              + "; give one for each.");
    }
    this.names = List.copyOf(names);
    this.values = values.clone();
  }

  NamedValues(Map<String, Double> values) {
    this(
        List.copyOf(values.keySet()),
        values.values().stream().mapToDouble(value -> value).toArray());
  }

  public final List<String> names() {
    return names;
  }

  /** The value of that name; an unknown name is an {@link InvalidInputException}. */
  public final double get(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InvalidInputException(
          "No value is given for " + name + ", only for " + Text.list(names, "and") + ".");
    }
    return values[index];
  }

  /** The values in the order of {@link #names}. */
  public final double[] toArray() {
    return values.clone();
  }

  /** A new map in the order of {@link #names}. */
  public final Map<String, Double> toMap() {
    Map<String, Double> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      map.put(names.get(i), values[i]);
    }
    return map;
  }

  final Map<String, Double> toMapWith(String name, double value) {
    Map<String, Double> map = toMap();
    map.put(name, value);
    return map;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof NamedValues that
        && getClass() == that.getClass()
        && (names.equals(that.names)
            ? Arrays.equals(values, that.values)
            : toMap().equals(that.toMap()));
  }

  @Override
  public final int hashCode() {
    int hash = 0;
    for (double value : values) {
      hash += Double.hashCode(value);
    }
    return hash;
  }

  @Override
  public final String toString() {
    return toMap().toString();
  }
}
