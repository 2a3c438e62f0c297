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
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Part;
import dev.affina.recursion.VarianceProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The models and engines that an injector holds. */
public final class Registry implements Engines {

  private final Injector injector;
  private final List<String> problems = new ArrayList<>();
  private final Map<String, ModelProvider> models = new TreeMap<>();
  private final Map<Class<?>, Map<String, ?>> byKind = new ConcurrentHashMap<>();

  /**
   * Discovers the class path and some folders or jars of plugins, and then applies a user's
   * modules.
   */
  public Registry(List<Path> plugins, List<Module> overrides) {
    Discovery discovery = new Discovery(plugins, problems::add);
    injector =
        Guice.createInjector(
            overrides.isEmpty() ? discovery : Modules.override(discovery).with(overrides));
    ComposedModel.Parts parts =
        new ComposedModel.Parts(bound(MeanProvider.class), bound(InnovationProvider.class));
    bound(VarianceProvider.class)
        .forEach((id, variance) -> install(id, variance, () -> ComposedModel.of(variance, parts)));
    bound(ModelProvider.class).forEach((id, model) -> install(id, model, () -> model));
  }

  private void install(String id, Object provider, Supplier<ModelProvider> source) {
    Screening.attempt(
        provider.getClass(),
        problems::add,
        () -> {
          ModelProvider model = source.get();
          if (!Screening.isBuiltIn(provider)) {
            Screening.tryOut(model);
          }
          models.put(id, model);
        });
  }

  public Map<String, ModelProvider> models() {
    return Collections.unmodifiableMap(models);
  }

  public List<String> problems() {
    return problems.stream().distinct().toList();
  }

  @Override
  public <T extends Engine> Map<String, T> all(Class<T> kind) {
    return bound(kind);
  }

  public <T extends Part> Map<String, T> parts(Class<T> kind) {
    return bound(kind);
  }

  @Override
  public Optional<ModelProvider> findModel(String id) {
    return Optional.ofNullable(models.get(id));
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
