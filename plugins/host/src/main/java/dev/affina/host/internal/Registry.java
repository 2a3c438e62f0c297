package dev.affina.host.internal;

import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import com.google.inject.util.Modules;
import dev.affina.engine.Engine;
import dev.affina.engine.Engines;
import dev.affina.model.ModelProvider;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The models and engines that an injector holds. */
public final class Registry implements Engines {

  private final Injector injector;
  private final List<String> problems;
  private final Map<Class<?>, Map<String, ?>> byKind = new ConcurrentHashMap<>();

  private Registry(Injector injector, List<String> problems) {
    this.injector = injector;
    this.problems = problems;
  }

  public static Registry discover(List<Module> overrides) {
    Discovery discovery = new Discovery();
    Injector injector =
        Guice.createInjector(
            overrides.isEmpty() ? discovery : Modules.override(discovery).with(overrides));
    return new Registry(injector, discovery.problems());
  }

  public Map<String, ModelProvider> models() {
    return bound(ModelProvider.class);
  }

  public List<String> problems() {
    return problems;
  }

  @Override
  public <T extends Engine> Map<String, T> all(Class<T> kind) {
    return bound(kind);
  }

  @Override
  public Optional<ModelProvider> findModel(String id) {
    return Optional.ofNullable(models().get(id));
  }

  @SuppressWarnings(
      "unchecked") // The entry of a class is only ever built from that class's bindings.
  private <T> Map<String, T> bound(Class<T> kind) {
    return (Map<String, T>) byKind.computeIfAbsent(kind, key -> instances(kind));
  }

  private <T> Map<String, T> instances(Class<T> kind) {
    Map<String, T> instances = new TreeMap<>();
    for (Binding<T> binding : injector.findBindingsByType(TypeLiteral.get(kind))) {
      if (binding.getKey().getAnnotation() instanceof Named name) {
        instances.put(name.value(), binding.getProvider().get());
      }
    }
    return Collections.unmodifiableMap(instances);
  }
}
