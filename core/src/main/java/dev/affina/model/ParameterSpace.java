package dev.affina.model;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A model's parameters, in the order in which they are shown, and the constraints among them. */
public final class ParameterSpace {

  private final List<Parameter> parameters;
  private final List<String> names;
  private final List<Constraint> constraints;

  private ParameterSpace(List<Parameter> parameters, List<Constraint> constraints) {
    this.parameters = List.copyOf(parameters);
    this.names = List.copyOf(parameters.stream().map(Parameter::name).toList());
    this.constraints = List.copyOf(constraints);
    if (Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(
          "The parameters " + names + " repeat a name; give each its own.");
    }
  }

  public static ParameterSpace of(Parameter... parameters) {
    return of(List.of(parameters));
  }

  public static ParameterSpace of(List<Parameter> parameters) {
    return new ParameterSpace(parameters, List.of());
  }

  /** This space followed by another. */
  public ParameterSpace and(ParameterSpace other) {
    return new ParameterSpace(
        Stream.concat(parameters.stream(), other.parameters.stream()).toList(),
        Stream.concat(constraints.stream(), other.constraints.stream()).toList());
  }

  /** This space with one more constraint. */
  public ParameterSpace where(Constraint constraint) {
    return new ParameterSpace(
        parameters, Stream.concat(constraints.stream(), Stream.of(constraint)).toList());
  }

  /** This space without the bounds of the named parameters, and without the named constraints. */
  public ParameterSpace lifting(Set<String> lifted) {
    Set<String> liftable = new LinkedHashSet<>(names);
    constraints.forEach(constraint -> liftable.add(constraint.name()));
    for (String name : lifted) {
      if (!liftable.contains(name)) {
        throw new InvalidInputException(
            "There is no bound or constraint '"
                + name
                + "' to lift; choose "
                + Text.list(liftable, "or")
                + ".");
      }
    }
    return new ParameterSpace(
        parameters.stream()
            .map(
                p ->
                    lifted.contains(p.name())
                        ? p.atLeast(Double.NEGATIVE_INFINITY).atMost(Double.POSITIVE_INFINITY)
                        : p)
            .toList(),
        constraints.stream().filter(constraint -> !lifted.contains(constraint.name())).toList());
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<String> names() {
    return names;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  /** Every parameter at its typical value for the given data. */
  public Parameters typical(Observations data) {
    return Parameters.of(names, parameters.stream().mapToDouble(p -> p.typical(data)).toArray());
  }

  /** The parameter of that name; an unknown name is an error that lists the known ones. */
  public Parameter parameter(String name) {
    if (!names.contains(name)) {
      throw new InvalidInputException(
          "There is no parameter '" + name + "'; this model has " + Text.list(names, "and") + ".");
    }
    return parameters.get(names.indexOf(name));
  }

  /** Checks one value against its name and bounds. */
  public void check(String name, double value) {
    Parameter parameter = parameter(name);
    Checks.finite("Parameter " + name, value);
    if (value < parameter.lower() || value > parameter.upper()) {
      throw new InvalidInputException(
          "Parameter "
              + name
              + " is "
              + Text.number(value)
              + ", but it must be "
              + parameter.range()
              + "; change it or lift its bound.");
    }
  }

  /** Checks names, bounds and constraints, and returns the values in this space's order. */
  public Parameters check(Parameters values) {
    values.toMap().forEach(this::check);
    List<String> missing =
        names.stream()
            .filter(name -> !values.names().contains(name) && !parameter(name).isOptional())
            .toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "No value is given for "
              + Text.list(missing, "or")
              + "; this model needs "
              + Text.list(names, "and")
              + ".");
    }
    for (Constraint constraint : constraints) {
      double slack = constraint.slack().applyAsDouble(values);
      if (!(slack > 0)) {
        throw new InvalidInputException(
            "The parameters break "
                + constraint.statement()
                + " by "
                + Text.number(-slack, 4)
                + "; change them or lift the constraint '"
                + constraint.name()
                + "'.");
      }
    }
    List<String> given = names.stream().filter(values.names()::contains).toList();
    return Parameters.of(given, given.stream().mapToDouble(values::get).toArray());
  }
}
