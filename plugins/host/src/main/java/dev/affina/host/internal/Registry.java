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
import java.util.ArrayList;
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
  private final Map<String, ModelProvider> models;
  private final Map<Class<?>, Map<String, ?>> byKind = new ConcurrentHashMap<>();

  private Registry(Injector injector, List<String> problems) {
    this.injector = injector;
    this.problems = new ArrayList<>(problems);
    Map<String, ModelProvider> all = new TreeMap<>(bound(ModelProvider.class));
    ComposedModel.Parts parts =
        new ComposedModel.Parts(bound(MeanProvider.class), bound(InnovationProvider.class));
    bound(VarianceProvider.class).forEach((id, variance) -> compose(id, variance, parts, all));
    models = Collections.unmodifiableMap(all);
  }

  private void compose(
      String id,
      VarianceProvider variance,
      ComposedModel.Parts parts,
      Map<String, ModelProvider> all) {
    try {
      if (all.putIfAbsent(id, ComposedModel.of(variance, parts)) != null) {
        problems.add(
            variance.getClass().getName()
                + " is ignored, because a model already has the id '"
                + id
                + "'.");
      }
    } catch (RuntimeException broken) {
      problems.add(variance.getClass().getName() + " could not be loaded: " + broken + ".");
    }
  }

  public static Registry discover(List<Module> overrides) {
    Discovery discovery = new Discovery();
    Injector injector =
        Guice.createInjector(
            overrides.isEmpty() ? discovery : Modules.override(discovery).with(overrides));
    return new Registry(injector, discovery.problems());
  }

  public Map<String, ModelProvider> models() {
    return models;
  }

  public List<String> problems() {
    return List.copyOf(problems);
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
