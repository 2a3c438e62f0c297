package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks and times each workload beside its peer, and prints the tables of docs/performance.md. */
public final class Benchmarks {

  private static final Map<String, Supplier<List<Contest>>> CONTESTS = new LinkedHashMap<>();

  static {
    CONTESTS.put("panel", PanelBenchmark::contests);
    CONTESTS.put("garch", GarchBenchmark::contests);
    CONTESTS.put("heston", HestonBenchmark::contests);
    CONTESTS.put("black", ImpliedVolBenchmark::contests);
    CONTESTS.put("kalman", KalmanBenchmark::contests);
    CONTESTS.put("threads", ThreadsBenchmark::contests);
  }

  private Benchmarks() {}

  /** Takes the names of the workloads to run; without any, runs them all. */
  public static void main(String[] arguments) {
    List<String> known =
        Stream.concat(CONTESTS.keySet().stream(), Stream.of("commands", "growth")).toList();
    List<String> chosen = arguments.length == 0 ? known : List.of(arguments);
    try {
      for (String name : chosen) {
        if (!known.contains(name)) {
          throw new InvalidInputException(
              "There is no workload '" + name + "'; choose " + Text.list(known, "or") + ".");
        }
      }
      System.out.println(machine());
      List<List<String>> rows = new ArrayList<>();
      CONTESTS.forEach(
          (name, contests) -> {
            if (isDue(name, chosen)) {
              contests.get().forEach(contest -> rows.add(contest.cells()));
            }
          });
      print(Contest.HEADER, rows);
      print(Commands.HEADER, isDue("commands", chosen) ? Commands.rows() : List.of());
      print(GrowthBenchmark.HEADER, isDue("growth", chosen) ? GrowthBenchmark.rows() : List.of());
    } catch (AffinaException e) {
      System.err.println(e.getMessage());
      System.exit(e instanceof InvalidInputException ? 2 : 3);
    }
  }

  private static boolean isDue(String name, List<String> chosen) {
    if (chosen.contains(name)) {
      System.err.println("Timing " + name + "...");
    }
    return chosen.contains(name);
  }

  private static void print(List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      System.out.println(
          "\n| " + String.join(" | ", header) + " |\n|" + "---|".repeat(header.size()));
      rows.forEach(row -> System.out.println("| " + String.join(" | ", row) + " |"));
    }
  }

  private static String machine() {
    List<String> cpu;
    try {
      cpu = Files.readAllLines(Path.of("/proc/cpuinfo"));
    } catch (IOException notLinux) {
      cpu = List.of();
    }
    return Text.format(
        "Affina %s on %s of %s%s, %s, %s %s.",
        Affina.version(),
        Text.count(Runtime.getRuntime().availableProcessors(), "core"),
        cpu.stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.replaceFirst(".*: ", ""))
            .findFirst()
            .orElse(System.getProperty("os.arch")),
        cpu.stream().anyMatch(line -> line.contains(" avx512f")) ? " with AVX-512" : "",
        System.getProperty("os.name"),
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"));
  }
}
