package dev.affina.host.internal;

import dev.affina.error.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The class loader of one plugin. It sees the jars beside it, which may be its libraries, but
 * offers only its own providers, so that every fault can be laid at one jar's door.
 */
final class PluginJar extends URLClassLoader {
  private static final String SERVICES = "META-INF/services/dev.affina.";

  private final Set<String> services;

  private PluginJar(Path jar, Set<String> services, Set<Path> all, ClassLoader parent) {
    super(
        jar.toString(),
        Stream.concat(Stream.of(jar), all.stream())
            .distinct()
            .map(PluginJar::url)
            .toArray(URL[]::new),
        parent);
    this.services = services;
  }

  /** A loader for each jar that registers a provider. A place is a folder of jars, or one jar. */
  static List<PluginJar> open(List<Path> places, ClassLoader parent, Consumer<String> problems) {
    Map<Path, Set<String>> readable = new LinkedHashMap<>();
    for (Path place : places) {
      List<Path> jars = jarsIn(place);
      for (Path jar : jars) {
        try (JarFile file = new JarFile(jar.toFile())) {
          readable.put(
              jar,
              file.stream()
                  .map(JarEntry::getName)
                  .filter(name -> name.startsWith(SERVICES))
                  .collect(Collectors.toSet()));
        } catch (IOException broken) {
          problems.accept(
              jar
                  + " is ignored, because it cannot be read as a jar ("
                  + broken.getMessage()
                  + ").");
        }
      }
      if (jars.stream().map(readable::get).allMatch(found -> found != null && found.isEmpty())) {
        problems.accept(
            place
                + " holds no plugin; a plugin is a jar that lists its providers under"
                + " META-INF/services, as @AutoService does.");
      }
    }
    return readable.entrySet().stream()
        .filter(jar -> !jar.getValue().isEmpty())
        .map(jar -> new PluginJar(jar.getKey(), jar.getValue(), readable.keySet(), parent))
        .toList();
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    if (!name.startsWith(SERVICES)) {
      return super.getResources(name);
    }
    return Collections.enumeration(
        services.contains(name) ? List.of(findResource(name)) : List.of());
  }

  private static List<Path> jarsIn(Path place) {
    if (Files.isRegularFile(place)) {
      return List.of(place.normalize());
    }
    try (Stream<Path> files = Files.list(place)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .map(Path::normalize)
          .sorted()
          .toList();
    } catch (IOException unreadable) {
      throw new InvalidInputException(
          "The plugin folder "
              + place
              + (Files.exists(place) ? " cannot be read" : " does not exist")
              + "; give a folder of jars, or one jar.");
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
