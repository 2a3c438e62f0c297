package dev.affina.spark;

import dev.affina.Affina;
import java.io.Serializable;

/**
 * Builds a value where it is needed, so that nothing of Affina's has to be serialised. Write one as
 * a lambda that captures only serialisable things.
 *
 * @param <T> what it builds
 */
@FunctionalInterface
public interface Recipe<T> extends Serializable {
  /** Takes the process's one instance, which has every plugin that Spark has shipped there. */
  T make(Affina affina);
}
