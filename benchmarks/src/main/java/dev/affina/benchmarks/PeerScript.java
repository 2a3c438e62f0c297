package dev.affina.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs a script that times a peer in another language, and prints a name, a time and a check on
 * each line.
 */
final class PeerScript {

  /** A peer's time for one task, and a number by which to check its answer. */
  record Timing(double milliseconds, double check) {}

  private PeerScript() {}

  /** By name; empty if the interpreter is missing or the script fails. */
  static Map<String, Timing> run(String interpreter, String text, String input)
      throws InterruptedException {
    try {
      Path script = Files.writeString(Files.createTempFile("affina", ".script"), text);
      try {
        Process process =
            new ProcessBuilder(interpreter, script.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
          in.write(input);
        }
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        return process.waitFor() != 0
            ? Map.of()
            : lines.stream()
                .map(line -> line.split(" ", -1))
                .collect(
                    Collectors.toMap(
                        cells -> cells[0],
                        cells ->
                            new Timing(
                                Double.parseDouble(cells[1]), Double.parseDouble(cells[2]))));
      } finally {
        Files.delete(script);
      }
    } catch (IOException notInstalled) {
      return Map.of();
    }
  }
}
