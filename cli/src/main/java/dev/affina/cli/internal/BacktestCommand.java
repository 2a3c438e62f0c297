package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.BacktestOptions;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.formats.CheckpointFile;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.RiskDocuments;
import dev.affina.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores models' forecasts through history. */
@Command(
    name = "backtest",
    description = {
      "Refits models on a rolling window, forecasts value at risk and expected shortfall from each"
          + " close, and tests those against the returns that followed. Several models are also"
          + " ranked.",
      "--out writes every forecast as CSV, or everything to a .json name. Run again after an"
          + " interruption, a command with --out or --checkpoint goes on where it stopped."
    })
final class BacktestCommand extends Action {
  @Mixin ModelList models = new ModelList();
  @Mixin ReturnsOptions data = new ReturnsOptions();
  @Mixin SearchOptions search = new SearchOptions();
  @Mixin WindowOptions windows = new WindowOptions();

  @Option(
      names = "--checkpoint",
      order = 34,
      paramLabel = "FILE",
      description = "Keep finished windows here (default: beside --out, until the run is done).")
  @Nullable Path checkpoint;

  @Override
  int run(Affina affina) {
    Map<String, ModelFamily> families = models.families(affina);
    BacktestOptions options = windows.options(data.apply(search.apply(fitOptions())), 1);
    Returns returns = data.read();
    Optional<Path> own = checkpoint == null ? checkpointBesideOut() : Optional.empty();
    Optional<Path> kept = own.or(() -> Optional.ofNullable(checkpoint));
    Study study;
    if (kept.isEmpty()) {
      study = new Study(families, returns, options, this::warn);
    } else {
      try (CheckpointFile file = CheckpointFile.open(kept.get())) {
        study = new Study(families, returns, options.withCheckpoint(file), this::warn);
        if (file.resumed() > 0) {
          note(
              "Took "
                  + Text.count(file.resumed(), "finished window")
                  + " from "
                  + kept.get()
                  + ".");
        }
      }
    }
    show(study);
    own.ifPresent(this::remove);
    return study.converged() ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  private void show(Study study) {
    Map<String, Object> document = study.document();
    document.put("warnings", warnings());
    print(() -> document, study::table);
    illustrate(study::illustrate);
    save(
        () -> RiskDocuments.merged(document, Json.object("forecasts", study.forecasts())),
        study::forecasts);
  }

  private void remove(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      warn(file + " is no longer needed, but could not be removed.");
    }
  }
}
