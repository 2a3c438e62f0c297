package dev.affina;

import static java.util.Objects.requireNonNull;

import com.google.inject.Module;
import dev.affina.engine.Engine;
import dev.affina.engine.Integrator;
import dev.affina.error.InvalidInputException;
import dev.affina.host.internal.Registry;
import dev.affina.internal.Text;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The installed models and engines. Create one and share it: it is immutable and thread-safe.
 *
 * <pre>{@code
 * Affina affina = Affina.create();
 * Fit fit = affina.model("cpc").fit(returns);
 * Valuation call = fit.model().price(European.call(4800, Maturity.ofSteps(63)), Market.of(4697.24, 0.05));
 * }</pre>
 */
public final class Affina {

  private final Registry registry;

  private Affina(Registry registry) {
    this.registry = registry;
  }

  /**
   * Finds every model and engine on the class path, as the thread's context class loader sees it,
   * and in the given plugins. One that cannot be loaded is left out and named in {@link #warnings}.
   * A plugin's code runs with all the rights of this program.
   *
   * @param plugins folders of jars, or single jars
   */
  public static Affina create(Path... plugins) {
    return new Affina(new Registry(List.of(plugins), List.of()));
  }

  /**
   * The same, with a Guice module whose bindings add to or replace the discovered ones. A model or
   * an engine is bound under its SPI, {@code @Named} with its id.
   */
  public static Affina createWith(Module overrides, Path... plugins) {
    return new Affina(new Registry(List.of(plugins), List.of(overrides)));
  }

  /** The version of this library. */
  public static String version() {
    Properties properties = new Properties();
    try (InputStream in = requireNonNull(Affina.class.getResourceAsStream("version.properties"))) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return requireNonNull(properties.getProperty("version"));
  }

  /** Every installed model, by id. */
  public List<ModelFamily> models() {
    return registry.models().keySet().stream().map(this::model).toList();
  }

  /**
   * The model with this id, which may carry settings: {@code gjr:distribution=t:order=2,1}. An
   * unknown id is an error that lists the known ones.
   */
  public ModelFamily model(String name) {
    String[] parts = name.split(":", -1);
    Map<String, String> settings = new LinkedHashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] setting = parts[i].split("=", 2);
      if (setting.length < 2) {
        throw new InvalidInputException(
            "'"
                + parts[i]
                + "' in "
                + name
                + " is not a setting; write it as in gjr:distribution=t.");
      }
      settings.put(setting[0], setting[1]);
    }
    ModelFamily family = byId(parts[0]);
    return settings.isEmpty() ? family : family.withSettings(settings);
  }

  private ModelFamily byId(String id) {
    return registry
        .findModel(id)
        .map(provider -> new ModelFamily(provider, registry))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no model '"
                        + id
                        + "'; choose "
                        + Text.list(registry.models().keySet(), "or")
                        + ", or load the plugin that adds it."
                        + warnings().stream()
                            .map(warning -> " " + warning)
                            .collect(Collectors.joining())));
  }

  /** The ids of the installed engines of one kind, such as {@link Integrator}. */
  public List<String> engines(Class<? extends Engine> kind) {
    return List.copyOf(registry.all(kind).keySet());
  }

  /**
   * The ids of the installed {@link MeanProvider}s or {@link InnovationProvider}s, with their
   * descriptions.
   */
  public Map<String, String> parts(Class<? extends Part> kind) {
    Map<String, String> descriptions = new LinkedHashMap<>();
    registry.parts(kind).forEach((id, part) -> descriptions.put(id, part.description()));
    return descriptions;
  }

  /** A sentence for each jar or provider that was found but is left out. */
  public List<String> warnings() {
    return registry.problems();
  }
}
