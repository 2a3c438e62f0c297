package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.formats.ModelFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The argument that names a model file, and the option that changes how it prices. */
final class StoredModel {

  @CommandLine.Parameters(paramLabel = "MODEL.json", description = "A model file.")
  Path file = Path.of("");

  @Option(
      names = "--risk-neutral",
      order = 62,
      paramLabel = "FORM",
      description = "Price with another risk-neutral form, such as printed.")
  @Nullable String form;

  @Option(
      names = "--set",
      order = 62,
      paramLabel = "NAME=VALUE",
      description = "Change a setting of the model, such as discounting=paper.")
  Map<String, String> settings = new LinkedHashMap<>();

  Model read(Affina affina, Consumer<String> warnings) {
    Model stored = ModelFiles.read(affina, file, warnings);
    Model model =
        settings.isEmpty()
            ? stored
            : stored
                .family()
                .withSettings(settings)
                .at(stored.parameters(), stored.lifted())
                .withState(stored.state());
    if (stored.stateDate().isPresent()) {
      model = model.withState(model.state(), stored.stateDate().get());
    }
    model.warnings().forEach(warnings);
    return form == null ? model : model.withRiskNeutralForm(form);
  }
}
