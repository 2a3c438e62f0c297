package dev.affina.cli.internal;

import dev.affina.Affina;
import picocli.CommandLine.Command;

/** Where models and engines come from. */
@Command
final class PluginOptions {
  Affina load() {
    return Affina.create();
  }
}
