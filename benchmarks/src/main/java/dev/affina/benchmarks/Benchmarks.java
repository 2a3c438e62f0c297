package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
      // JMH passes on what its JVMs print, which must not get into the tables.
      PrintStream out = System.out;
      System.setOut(System.err);
      List<List<String>> rows = new ArrayList<>();
      CONTESTS.forEach(
          (name, contests) -> {
            if (isDue(name, chosen)) {
              contests.get().forEach(contest -> rows.add(contest.cells()));
            }
          });
      out.print(machine() + "\n" + table(Contest.HEADER, rows));
      out.print(table(Commands.HEADER, isDue("commands", chosen) ? Commands.rows() : List.of()));
      out.print(
          table(
              GrowthBenchmark.HEADER,
              isDue("growth", chosen) ? GrowthBenchmark.rows() : List.of()));
      out.flush();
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

  private static String table(List<String> header, List<List<String>> rows) {
    return rows.isEmpty()
        ? ""
        : "\n"
            + line(header)
            + "|---".repeat(header.size())
            + "|\n"
            + rows.stream().map(Benchmarks::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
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
