package dev.affina.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Checks;
import dev.affina.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: the common options, and where results and warnings go. */
abstract class Action implements Callable<Integer> {

  @Option(
      names = "--json",
      order = 90,
      description = "Print one JSON object in place of the table.")
  boolean json;

  @Option(
      names = "--out",
      order = 91,
      paramLabel = "FILE",
      description = "Also write the result to a file; see above for its form.")
  @Nullable Path out;

  @Option(
      names = "--report",
      order = 91,
      paramLabel = "FILE.html",
      description = "Also write the result, with figures, as one self-contained page.")
  @Nullable Path page;

  @Option(
      names = "--seed",
      order = 92,
      paramLabel = "N",
      description = "Seed of everything random (default: 1).")
  long seed = 1;

  @Option(
      names = "--threads",
      order = 93,
      paramLabel = "N",
      description = "Most threads to use (default: all cores). Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--debug", order = 94, description = "Show the stack trace of an error.")
  boolean debug;

  @Mixin PluginOptions plugins = new PluginOptions();

  @Spec @Nullable CommandSpec spec;

  private final Set<String> notes = new LinkedHashSet<>();

  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<UnaryOperator<Report>> figures = new ArrayList<>();
  private Supplier<String> shown = () -> "";

  /** Does the command's work and returns its exit status. */
  abstract int run(Affina affina);

  @Override
  public final Integer call() {
    Checks.between("The number of threads", threads, 1, 1024);
    checkOutput("--out", out);
    checkOutput("--report", page);
    Affina affina = plugins.load();
    affina.warnings().forEach(this::warn);
    int status = run(affina);
    if (page != null) {
      TextFiles.write(page, html());
      note("The report is in " + page + "; open it in a browser.");
    }
    // Warnings come last, where they are seen, and an error is then the only thing said.
    stdout().flush();
    notes.forEach(stderr()::println);
    warnings.forEach(warning -> stderr().println("warning: " + warning));
    return status;
  }

  /** A line for standard error that is no warning, such as what was read. */
  final void note(String line) {
    notes.add(line);
  }

  final void warn(String warning) {
    warnings.add(warning);
  }

  /** Where to say that years were rounded to steps, which a continuous-time model does not do. */
  final Consumer<String> warnOfRounding(Model model) {
    return model.family().inContinuousTime() ? ignored -> {} : this::warn;
  }

  final List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The options of a fit or a filter that every command takes. */
  final FitOptions fitOptions() {
    return FitOptions.defaults()
        .withSeed(seed)
        .withThreads(threads)
        .withProgress(new ProgressLine(stderr()));
  }

  final void print(Supplier<Map<String, Object>> document, Supplier<String> table) {
    shown = table;
    stdout().print(json ? Json.write(document.get()) : table.get());
  }

  /** Adds figures to the report. They are computed only if there is to be one. */
  final void illustrate(UnaryOperator<Report> more) {
    figures.add(more);
  }

  /** Prints and saves a result that is a list of rows under some leading fields. */
  final void report(
      Map<String, Object> head, List<Map<String, Object>> rows, Supplier<String> table) {
    Map<String, Object> document = new LinkedHashMap<>(head);
    document.put("results", rows);
    document.put("warnings", warnings());
    print(() -> document, table);
    save(() -> document, () -> rows);
  }

  /** Writes {@code --out}, if given: the document to a {@code .json} file, else the rows as CSV. */
  final void save(
      Supplier<Map<String, Object>> document, Supplier<List<Map<String, Object>>> rows) {
    if (out != null) {
      TextFiles.write(out, savesJson() ? Json.write(document.get()) : Csv.write(rows.get()));
    }
  }

  /** Where to keep finished work by default: beside {@code --out}, unless that is a device. */
  final Optional<Path> checkpointBesideOut() {
    return Optional.ofNullable(out)
        .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
        .map(file -> file.resolveSibling(file.getFileName() + ".checkpoint"));
  }

  final boolean savesJson() {
    return out != null && out.toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  final PrintWriter stdout() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter stderr() {
    return requireNonNull(spec).commandLine().getErr();
  }

  private String html() {
    String command =
        "affina "
            + String.join(" ", requireNonNull(spec).commandLine().getParseResult().originalArgs())
                .replace(" --", "\n  --");
    Report report =
        Report.titled(spec.qualifiedName())
            .withWarnings(warnings())
            .withText("Results", shown.get());
    for (UnaryOperator<Report> more : figures) {
      report = more.apply(report);
    }
    return report.withText("Source", command + "\n" + String.join("\n", notes)).html();
  }

  private void checkOutput(String option, @Nullable Path output) {
    if (output == null) {
      return;
    }
    for (var argument : requireNonNull(spec).args()) {
      if (!argument.equals(spec.findOption(option))
          && argument.getValue() instanceof Path other
          && isSameFile(other, output)) {
        throw new InvalidInputException(
            "Writing "
                + output
                + " would overwrite an input or another output; give "
                + option
                + " another name.");
      }
    }
    TextFiles.checkWritable(output);
  }

  static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(
          first.toAbsolutePath().normalize(), second.toAbsolutePath().normalize());
    } catch (IOException missing) {
      return false;
    }
  }
}
