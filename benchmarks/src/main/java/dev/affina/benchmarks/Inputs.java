package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.error.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The market data, and the reference tables that the tests use too. */
final class Inputs {

  /** The readers warn of gaps in years that no workload uses. The field keeps the level alive. */
  private static final Logger READERS = Logger.getLogger("dev.affina");

  static {
    READERS.setLevel(Level.OFF);
  }

  private Inputs() {}

  static Path marketData(String file) {
    String folder = System.getenv("AFFINA_MARKET_DATA");
    if (folder == null) {
      throw new InvalidInputException(
          "Set AFFINA_MARKET_DATA to the folder of the market data; docs/testing.md lists its"
              + " files.");
    }
    return Path.of(folder, file);
  }

  static String text(String resource) {
    try (InputStream in = requireNonNull(Inputs.class.getResourceAsStream("/" + resource))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The numbers of a table, without its header. */
  static List<double[]> rows(String resource) {
    return text(resource)
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** The name of a peer in this jar, with the version that Maven recorded for its artifact. */
  static String versioned(String name, String artifact) {
    return text("META-INF/maven/" + artifact + "/pom.properties")
        .lines()
        .filter(line -> line.startsWith("version="))
        .map(line -> line.replace("version=", name + " "))
        .findAny()
        .orElse(name);
  }
}
