package dev.affina.host.internal;

import com.google.inject.AbstractModule;
import com.google.inject.name.Names;
import dev.affina.engine.BlackFormula;
import dev.affina.engine.Densities;
import dev.affina.engine.Engine;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Integrator;
import dev.affina.engine.Optimiser;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.model.ModelProvider;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Part;
import dev.affina.recursion.VarianceProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Binds each provider that {@link ServiceLoader} finds under its SPI, named by its id. */
final class Discovery extends AbstractModule {

  static final List<Class<? extends Engine>> ENGINE_KINDS =
      List.of(
          Integrator.class,
          BlackFormula.class,
          Pricer.class,
          Simulator.class,
          Densities.class,
          Filter.class,
          Optimiser.class,
          Estimator.class);

  /** A loader that cannot read its own index fails for ever, so failures are counted. */
  private static final int MAX_PROBLEMS = 100;

  private final List<String> problems = new ArrayList<>();

  List<String> problems() {
    return List.copyOf(problems);
  }

  @Override
  protected void configure() {
    bindAll(ModelProvider.class, ModelProvider::id);
    bindAll(MeanProvider.class, Part::id);
    bindAll(VarianceProvider.class, Part::id);
    bindAll(InnovationProvider.class, Part::id);
    ENGINE_KINDS.forEach(this::bindEngines);
  }

  private <T extends Engine> void bindEngines(Class<T> kind) {
    bindAll(kind, Engine::id);
  }

  private <T> void bindAll(Class<T> kind, Function<T, String> idOf) {
    Map<String, T> found = new HashMap<>();
    Iterator<T> providers = ServiceLoader.load(kind).iterator();
    while (problems.size() < MAX_PROBLEMS) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        T provider = providers.next();
        String id = idOf.apply(provider);
        T first = found.putIfAbsent(id, provider);
        if (first != null) {
          problems.add(
              provider.getClass().getName()
                  + " is ignored, because "
                  + first.getClass().getName()
                  + " already has the id '"
                  + id
                  + "'.");
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException broken) {
        problems.add("A " + kind.getSimpleName() + " could not be loaded: " + broken + ".");
      }
    }
    found.forEach((id, provider) -> bind(kind).annotatedWith(Names.named(id)).toInstance(provider));
  }
}
