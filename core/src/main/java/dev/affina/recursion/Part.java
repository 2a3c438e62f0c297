package dev.affina.recursion;

import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.Optional;

/**
 * What the three kinds of part of a classic GARCH model have in common. Implementations are
 * stateless.
 */
public interface Part {

  /** The name on the command line and in model files: lower case, words joined by hyphens. */
  String id();

  String description();

  ParameterSpace parameters(Orders orders);

  /** A starting point for this part's parameters. */
  default Parameters start(Orders orders, Observations data, Draw draw) {
    return parameters(orders).typical(data);
  }

  /** A part of the same kind that is a special case of this one. */
  default Optional<Nesting> nests(Orders orders) {
    return Optional.empty();
  }
}
