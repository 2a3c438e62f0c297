package dev.affina.engine;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What is installed, as one engine sees it when it needs another. */
public interface Engines {

  /** Every engine of a kind, by id. */
  <T extends Engine> Map<String, T> all(Class<T> kind);

  /** The model with this id, if it is installed. */
  Optional<ModelProvider> findModel(String id);

  /** The smaller model of a nesting, if it is installed. */
  default Optional<ModelProvider> findModel(Nesting nesting) {
    return findModel(nesting.model()).map(model -> model.configured(nesting.settings()));
  }

  /** The engine of a kind with this id; an unknown id is an error that lists the known ones. */
  default <T extends Engine> T get(Class<T> kind, String id) {
    return choose(kind, Optional.of(id), engine -> true, "");
  }

  /**
   * The engine with the given id or, without one, the default among those that are able.
   *
   * @param task completes "cannot ..." in the message if no such engine is able
   */
  default <T extends Engine> T choose(
      Class<T> kind, Optional<String> id, Predicate<T> able, String task) {
    Map<String, T> installed = all(kind);
    Map<String, T> candidates = new LinkedHashMap<>(installed);
    candidates.values().removeIf(able.negate());
    Optional<T> chosen =
        id.isPresent()
            ? id.map(candidates::get)
            : candidates.values().stream().max(Comparator.comparingInt(Engine::priority));
    if (chosen.isPresent()) {
      return chosen.get();
    }
    String noun = kind.getSimpleName().toLowerCase(Locale.ROOT);
    String problem =
        id.map(
                name ->
                    installed.containsKey(name)
                        ? "The " + noun + " '" + name + "' cannot " + task
                        : "There is no " + noun + " '" + name + "'")
            .orElse("No installed " + noun + " can " + task);
    throw new InvalidInputException(
        problem
            + (candidates.isEmpty()
                ? "."
                : "; choose " + Text.list(candidates.keySet(), "or") + "."));
  }
}
