package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.error.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The argument that names several models, each perhaps with settings of its own. */
final class ModelList {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description =
          "The models' ids, each with any settings of its own: garch gjr:distribution=t:order=2,1")
  List<String> models = new ArrayList<>();

  @Mixin SettingOptions settings = new SettingOptions();

  /** By the names that the user gave them, in order. */
  Map<String, ModelFamily> families(Affina affina) {
    Map<String, ModelFamily> families = new LinkedHashMap<>();
    // A comma separates models, unless it is inside an order such as 2,1.
    models.stream()
        .flatMap(list -> Stream.of(list.split(",(?!\\d)")))
        .forEach(label -> families.put(label, family(affina, label)));
    if (families.isEmpty()) {
      throw new InvalidInputException("No model is named; 'affina models' lists them.");
    }
    if (families.values().stream().allMatch(family -> family.settings().isEmpty())) {
      // No model has settings, so this refuses any that were given.
      families.values().iterator().next().withSettings(settings.given());
    }
    return families;
  }

  private ModelFamily family(Affina affina, String label) {
    String[] parts = label.split(":", -1);
    ModelFamily family = affina.model(parts[0]);
    Map<String, String> chosen =
        family.settings().isEmpty() ? new LinkedHashMap<>() : settings.given();
    for (int i = 1; i < parts.length; i++) {
      String[] setting = parts[i].split("=", 2);
      if (setting.length < 2) {
        throw new InvalidInputException(
            "'"
                + parts[i]
                + "' in "
                + label
                + " is not a setting; write it as in gjr:distribution=t.");
      }
      chosen.put(setting[0], setting[1]);
    }
    return family.withSettings(chosen);
  }
}
