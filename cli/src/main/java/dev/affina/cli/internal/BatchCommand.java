package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.batch.Batch;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.batch.Outcome;
import dev.affina.batch.OutcomeFile;
import dev.affina.batch.Universe;
import dev.affina.batch.internal.Tidy;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Objective;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs one job over many series and many models. */
@Command(
    name = "batch",
    description = {
      "Fits, calibrates or backtests many series under several models. --prices, --returns or"
          + " --options names a folder with a file for each symbol, or one long file with a symbol"
          + " column. A bad series fails alone.",
      "--out writes the tidy table as CSV, or JSON to a .json name. With it, a rerun skips what is"
          + " done."
    })
final class BatchCommand extends Action {
  /** The jobs that can be named. */
  enum Task {
    FIT,
    CALIBRATE,
    BACKTEST
  }

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "fit|calibrate|backtest",
      description = "The job. Given --steps or --levels, fit also forecasts.")
  Task task = Task.FIT;

  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MODEL",
      description = "The models' ids, each with any settings of its own: garch gjr:distribution=t")
  List<String> models = new ArrayList<>();

  @Mixin ReturnsOptions data = new ReturnsOptions();
  @Mixin PanelOptions quotes = new PanelOptions();
  @Mixin SettingOptions settings = new SettingOptions();
  @Mixin SearchOptions search = new SearchOptions();
  @Mixin WindowOptions windows = new WindowOptions();

  @Option(
      names = "--objective",
      order = 19,
      paramLabel = "iv|relative-iv|price|vega",
      description = "The errors whose squares a calibration minimises (default: iv).")
  Objective objective = Objective.IV;

  @Option(
      names = "--checkpoint",
      order = 34,
      paramLabel = "FILE",
      description = "Remember finished outcomes here (default: beside --out).")
  @Nullable Path checkpoint;

  @Override
  int run(Affina affina) {
    Job job = job(affina);
    job.models(affina);
    Input input = input();
    Path source =
        Stream.of(data.prices, data.returns, quotes.chain.file)
            .filter(Objects::nonNull)
            .findAny()
            .orElseThrow();
    for (Path output : Stream.of(out, page, checkpoint).filter(Objects::nonNull).toList()) {
      if (isSameFile(source, output.toAbsolutePath().resolveSibling("."))) {
        throw new InvalidInputException(
            "A rerun would read " + output + " as a series; write it outside " + source + ".");
      }
    }
    List<Outcome> outcomes = outcomes(affina, job, input.read(source));
    if (outcomes.isEmpty()) {
      throw new InvalidInputException(
          "No chain in "
              + source
              + " has the root and the dates that are asked for; check those options.");
    }
    Map<String, Object> counts = new LinkedHashMap<>();
    for (Outcome.Status status : Outcome.Status.values()) {
      List<Outcome> found =
          outcomes.stream().filter(outcome -> outcome.status() == status).toList();
      counts.put(Text.id(status), found.size());
      found.stream()
          .filter(outcome -> !outcome.message().isEmpty())
          .findFirst()
          .ifPresent(first -> warnOf(first, found));
    }
    List<Map<String, Object>> rows = Tidy.rows(outcomes);
    report(
        Json.object("outcomes", counts),
        rows,
        () -> (out == null ? values(rows) + "\n" : "") + summary(outcomes));
    return outcomes.stream().allMatch(outcome -> outcome.status() == Outcome.Status.CONVERGED)
        ? Main.DONE
        : Main.NUMERICAL_FAILURE;
  }

  Job job(Affina affina) {
    if (task != Task.BACKTEST && (windows.rolls() || (task == Task.CALIBRATE && windows.given()))) {
      throw new InvalidInputException(
          "The job "
              + Text.id(task)
              + " has no use for "
              + (windows.rolls() ? "a window" : "a forecast")
              + "; drop those options.");
    }
    List<String> names = List.copyOf(ModelList.withSettings(affina, models, settings).values());
    FitOptions options = data.apply(search.apply(fitOptions()));
    return switch (task) {
      case FIT ->
          windows.given()
              ? Job.fit(names, options, windows.horizons.options(seed))
              : Job.fit(names, options);
      case CALIBRATE -> Job.calibrate(names, options.withObjective(objective));
      case BACKTEST -> Job.backtest(names, windows.options(options, 1));
    };
  }

  Input input() {
    if (task == Task.CALIBRATE ? data.given() : quotes.given()) {
      throw new InvalidInputException(
          "The job "
              + Text.id(task)
              + " reads "
              + (task == Task.CALIBRATE ? "--options" : "--prices or --returns")
              + " alone; drop the options of other data.");
    }
    return task == Task.CALIBRATE ? quotes.input(data.rates) : data.input();
  }

  private List<Outcome> outcomes(Affina affina, Job job, Universe universe) {
    Optional<Path> kept = Optional.ofNullable(checkpoint).or(this::checkpointBesideOut);
    if (kept.isEmpty()) {
      return Batch.run(affina, job, universe);
    }
    try (OutcomeFile memory = OutcomeFile.open(kept.get())) {
      List<Outcome> outcomes = Batch.run(affina, job, universe, memory);
      if (memory.recalled() > 0) {
        note(
            "Took "
                + Text.count(memory.recalled(), "finished outcome")
                + " from "
                + kept.get()
                + ".");
      }
      // A file that the user named may serve other runs too.
      if (checkpoint == null) {
        memory.closeKeeping(outcomes);
      }
      return outcomes;
    }
  }

  private void warnOf(Outcome first, List<Outcome> ofItsStatus) {
    long count = ofItsStatus.stream().filter(outcome -> !outcome.message().isEmpty()).count();
    String what =
        switch (first.status()) {
          case CONVERGED -> " converged with a warning";
          case UNCONVERGED -> " did not converge";
          case FAILED -> " failed";
        };
    warn(
        Text.count(count, "outcome")
            + what
            + "; the first is "
            + first.symbol()
            + first.date().map(date -> " on " + date).orElse("")
            + " under "
            + first.model()
            + ": "
            + Text.clause(first.message()));
  }

  /** Without the columns that are empty or too long for a terminal. */
  private static TextTable values(List<Map<String, Object>> rows) {
    List<String> shown =
        rows.get(0).keySet().stream()
            .filter(
                name ->
                    !Set.of("message", "digest").contains(name)
                        && rows.stream().anyMatch(row -> !Optional.empty().equals(row.get(name))))
            .toList();
    return Tables.of(
        rows.stream()
            .map(
                row -> {
                  Map<String, Object> cells = new LinkedHashMap<>(row);
                  cells.keySet().retainAll(shown);
                  return cells;
                })
            .toList());
  }

  private static TextTable summary(List<Outcome> outcomes) {
    return Tables.of(
        outcomes.stream()
            .map(Outcome::model)
            .distinct()
            .map(
                model -> {
                  Map<String, Object> row = Json.object("model", model);
                  for (Outcome.Status status : Outcome.Status.values()) {
                    row.put(
                        Text.id(status),
                        outcomes.stream()
                            .filter(
                                outcome ->
                                    outcome.model().equals(model) && outcome.status() == status)
                            .count());
                  }
                  return row;
                })
            .toList());
  }
}
