package dev.affina.model;

/**
 * A smaller model that this one contains. The estimator fits it first and starts from its optimum,
 * so the larger model never scores below it.
 *
 * @param model the id of the smaller model
 * @param embedding maps the smaller model's parameters to this model's
 */
public record Nesting(String model, Embedding embedding) {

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
