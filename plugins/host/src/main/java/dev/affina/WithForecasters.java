package dev.affina;

import dev.affina.engine.Engine;
import dev.affina.engine.Engines;
import dev.affina.engine.Forecaster;
import dev.affina.model.ModelProvider;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Adds the forecasters of the class path to engines that bind none. */
record WithForecasters(Engines engines) implements Engines {
  private static final Map<String, Forecaster> FOUND =
      ServiceLoader.load(Forecaster.class).stream()
          .map(ServiceLoader.Provider::get)
          .collect(
              Collectors.toMap(
                  Engine::id, engine -> engine, (first, second) -> first, TreeMap::new));

  static Engines of(Engines engines) {
    return engines.all(Forecaster.class).isEmpty() ? new WithForecasters(engines) : engines;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T extends Engine> Map<String, T> all(Class<T> kind) {
    return kind.equals(Forecaster.class) ? (Map<String, T>) FOUND : engines.all(kind);
  }

  @Override
  public Optional<ModelProvider> findModel(String id) {
    return engines.findModel(id);
  }
}
