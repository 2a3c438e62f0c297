package dev.affina.model;

import java.util.Map;

/**
 * A smaller model that this one contains. The estimator fits it first and starts from its optimum,
 * so the larger model never scores below it.
 *
 * @param model the id of the smaller model
 * @param settings the smaller model's settings, where they are not its defaults
 * @param embedding maps the smaller model's parameters to this model's
 */
public record Nesting(String model, Map<String, String> settings, Embedding embedding) {

  public Nesting(String model, Embedding embedding) {
    this(model, Map.of(), embedding);
  }

  /** A smaller model whose parameters keep their names, while the others take the given values. */
  public static Nesting of(String model, Map<String, Double> others) {
    return new Nesting(
        model,
        (nested, start) -> {
          Map<String, Double> values = start.toMap();
          values.putAll(others);
          values.putAll(nested.toMap());
          return Parameters.of(values);
        });
  }

  /** Writes a smaller model in the parameters of a larger one. */
  @FunctionalInterface
  public interface Embedding {

    /**
     * Returns parameters of the larger model that have the same dynamics as {@code nested}.
     *
     * @param start a starting point of the larger model, for whatever the smaller one leaves open
     */
    Parameters embed(Parameters nested, Parameters start);
  }
}
