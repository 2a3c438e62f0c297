package dev.affina.cli.internal;

import dev.affina.Affina;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where models and engines come from. */
final class PluginOptions {
  @Option(
      names = "--plugins",
      order = 95,
      paramLabel = "DIR",
      description = "Also load the plugin jars in this folder, or this one jar. Repeatable.")
  List<Path> places = new ArrayList<>();

  Affina load() {
    return Affina.create(places.toArray(Path[]::new));
  }
}
