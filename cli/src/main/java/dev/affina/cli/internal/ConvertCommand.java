package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Json;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Maps a stored model to another family. */
@Command(
    name = "convert",
    description = {
      "Maps a model to a related one, such as garch-2f to its diffusion limit two-factor-sv.",
      "--out writes a model file."
    })
final class ConvertCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Option(
      names = "--to",
      order = 1,
      required = true,
      paramLabel = "MODEL",
      description = "The id of the model to map to.")
  String target = "";

  @Override
  int run(Affina affina) {
    Model model = affina.model(target).convert(stored.read(affina, this::warn));
    Map<String, Double> values = model.parameters().toMap();
    List<Map<String, Object>> rows =
        values.entrySet().stream()
            .map(entry -> Json.object("parameter", entry.getKey(), "value", entry.getValue()))
            .toList();
    print(
        () -> Json.object("model", target, "parameters", values, "warnings", warnings()),
        () -> Tables.of(rows).toString());
    if (out != null) {
      ModelFiles.write(out, model);
    }
    return Main.DONE;
  }
}
