package dev.affina.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs a script that times a peer in another language, and prints a task, its version, a time and
 * its answers on each line.
 */
final class PeerScript {

  /** A peer's time for one task, and the numbers by which to check its answer. */
  record Timing(String version, double milliseconds, List<Double> answers) {}

  private PeerScript() {}

  /** By name; empty if the interpreter is missing or the script fails. */
  static Map<String, Timing> run(String interpreter, String text, String input) {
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
        return process.onExit().join().exitValue() != 0
            ? Map.of()
            : lines.stream()
                .map(line -> line.strip().split(" ", -1))
                .collect(
                    Collectors.toMap(
                        cells -> cells[0],
                        cells ->
                            new Timing(
                                cells[1],
                                Double.parseDouble(cells[2]),
                                Arrays.stream(cells).skip(3).map(Double::valueOf).toList())));
      } finally {
        Files.delete(script);
      }
    } catch (IOException notInstalled) {
      return Map.of();
    }
  }
}
