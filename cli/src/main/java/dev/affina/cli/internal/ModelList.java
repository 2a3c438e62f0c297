package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    withSettings(affina, models, settings)
        .forEach((label, name) -> families.put(label, affina.model(name)));
    return families;
  }

  /** For each name as given, one that also holds the settings that are for every model. */
  static Map<String, String> withSettings(
      Affina affina, List<String> words, SettingOptions settings) {
    String shared =
        settings.given().entrySet().stream()
            .map(setting -> ":" + setting)
            .collect(Collectors.joining());
    // A comma separates models, unless it is inside an order such as 2,1.
    List<String> labels =
        words.stream().flatMap(list -> Stream.of(list.split(",(?!\\d)", -1))).toList();
    Predicate<String> hasSettings = label -> !affina.model(label).settings().isEmpty();
    // If no model has settings, any that were given must be refused.
    boolean none = labels.stream().noneMatch(hasSettings);
    Map<String, String> names = new LinkedHashMap<>();
    for (String label : labels) {
      int own = (label + ":").indexOf(':');
      names.put(
          label,
          none || hasSettings.test(label)
              ? label.substring(0, own) + shared + label.substring(own)
              : label);
    }
    return names;
  }
}
