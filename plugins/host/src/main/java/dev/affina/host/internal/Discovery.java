package dev.affina.host.internal;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import dev.affina.engine.BlackFormula;
import dev.affina.engine.Densities;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Integrator;
import dev.affina.engine.Optimiser;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.model.ModelProvider;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.VarianceProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Binds each provider that {@link ServiceLoader} finds under its SPI, named by its id. */
final class Discovery extends AbstractModule {
  private static final List<Class<?>> KINDS =
      List.of(
          ModelProvider.class,
          VarianceProvider.class,
          MeanProvider.class,
          InnovationProvider.class,
          Integrator.class,
          BlackFormula.class,
          Pricer.class,
          Simulator.class,
          Densities.class,
          Forecaster.class,
          Filter.class,
          Optimiser.class,
          Estimator.class);

  /** A loader that cannot read its own index fails for ever, so failures are counted. */
  private static final int MOST_FAILURES = 100;

  private final List<Found<?>> found = new ArrayList<>();
  private final Consumer<String> problems;

  private record Found<T>(Class<T> kind, String id, T provider) {
    /** A variance recursion is installed as a model, so the two share their ids. */
    List<?> slot() {
      return List.of(kind == VarianceProvider.class ? ModelProvider.class : kind, id);
    }

    void bindIn(Binder binder) {
      // Guice would read every member of an instance, and one missing class would stop it.
      Provider<T> unexamined = () -> provider;
      binder.bind(kind).annotatedWith(Names.named(id)).toProvider(unexamined);
    }
  }

  Discovery(List<Path> plugins, Consumer<String> problems) {
    this.problems = problems;
    ClassLoader classPath = classPath();
    KINDS.forEach(kind -> find(kind, classPath, "the class path"));
    for (PluginJar jar : PluginJar.open(plugins, classPath, problems)) {
      KINDS.forEach(kind -> find(kind, jar, jar.getName()));
    }
  }

  /** Of two providers with one id a built-in one wins, and otherwise the first. */
  @Override
  protected void configure() {
    found.sort(Comparator.comparing(each -> !Screening.isBuiltIn(each.provider())));
    Map<List<?>, Found<?>> taken = new HashMap<>();
    for (Found<?> each : found) {
      Found<?> first = taken.putIfAbsent(each.slot(), each);
      if (first == null) {
        each.bindIn(binder());
      } else if (first.provider().getClass() != each.provider().getClass()) {
        problems.accept(
            Screening.name(each.provider().getClass())
                + " is ignored, because "
                + Screening.name(first.provider().getClass())
                + " already has the id '"
                + each.id()
                + "'.");
      }
    }
  }

  /** The thread's context loader, on which containers put a user's jars, if it sees this Affina. */
  private static ClassLoader classPath() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader own = Discovery.class.getClassLoader();
    try {
      return Class.forName(Discovery.class.getName(), false, context) == Discovery.class
          ? context
          : own;
    } catch (ClassNotFoundException unrelated) {
      return own;
    }
  }

  private <T> void find(Class<T> kind, ClassLoader loader, String place) {
    Iterator<ServiceLoader.Provider<T>> providers =
        ServiceLoader.load(kind, loader).stream().iterator();
    int failures = 0;
    while (failures < MOST_FAILURES) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        ServiceLoader.Provider<T> next = providers.next();
        Screening.attempt(
            next.type(),
            problems,
            () -> {
              T provider = next.get();
              found.add(new Found<>(kind, Screening.idOf(provider), provider));
            });
      } catch (ServiceConfigurationError | LinkageError | SecurityException broken) {
        failures++;
        problems.accept(
            "One "
                + kind.getSimpleName()
                + " of "
                + place
                + " is ignored, because it cannot be loaded ("
                + broken
                + ").");
      }
    }
  }
}
