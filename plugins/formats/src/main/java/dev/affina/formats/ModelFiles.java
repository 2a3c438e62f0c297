package dev.affina.formats;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.JsonObject;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads and writes model files. Every number survives a round trip exactly. */
public final class ModelFiles {

  /** The newest format that this version reads, and the one that it writes. */
  private static final int FORMAT = 1;

  private static final Set<String> FIELDS =
      Set.of(
          "format",
          "model",
          "settings",
          "parameters",
          "state",
          "stateDate",
          "lifted",
          "riskNeutral",
          "fit");

  private ModelFiles() {}

  /** Reads a model. Doubts about the file go to the platform's logger. */
  public static Model read(Affina affina, Path file) {
    return read(affina, file, MarketData::log);
  }

  /** Reads a model, and tells the listener of unknown fields or of a fit that did not converge. */
  public static Model read(Affina affina, Path file, Consumer<String> warnings) {
    JsonObject root = Json.readObject(file);
    String name = TextFiles.name(file);
    try {
      Model model = model(affina, root);
      root.names().stream()
          .filter(field -> !FIELDS.contains(field))
          .forEach(
              field ->
                  warnings.accept(
                      name
                          + " has a field '"
                          + field
                          + "' that means nothing here and is ignored."));
      if (root.has("fit") && root.object("fit").isFalse("converged")) {
        warnings.accept(name + " holds a fit that did not converge.");
      }
      return model;
    } catch (InvalidInputException e) {
      throw TextFiles.located(name, e);
    }
  }

  /** Writes a model's parameters and state. An existing file is replaced only by a complete one. */
  public static void write(Path file, Model model) {
    TextFiles.write(file, Json.write(document(model)));
  }

  /**
   * Writes the fitted model with a record of the fit: its data span, options and standard errors.
   */
  public static void write(Path file, Fit fit) {
    Map<String, Object> document = document(fit.model());
    document.put("fit", Documents.provenance(fit));
    TextFiles.write(file, Json.write(document));
  }

  private static Model model(Affina affina, JsonObject root) {
    double format = root.number("format");
    if (format != FORMAT) {
      throw new InvalidInputException(
          "The format is "
              + Text.number(format)
              + ", but Affina "
              + Affina.version()
              + " reads format "
              + FORMAT
              + (format > FORMAT ? "; upgrade Affina." : "; correct it."));
    }
    Set<String> lifted = root.has("lifted") ? Set.copyOf(root.strings("lifted")) : Set.of();
    Model model =
        affina
            .model(root.string("model"))
            .withSettings(root.has("settings") ? root.object("settings").texts() : Map.of())
            .at(Parameters.of(root.object("parameters").numbers()), lifted);
    model = root.has("riskNeutral") ? model.withRiskNeutralForm(root.string("riskNeutral")) : model;
    model = root.has("state") ? model.withState(State.of(root.object("state").numbers())) : model;
    return root.has("stateDate")
        ? model.withState(model.state(), date(root.string("stateDate")))
        : model;
  }

  private static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(
          "The field 'stateDate' must be a date such as 2024-01-31.", e);
    }
  }

  private static Map<String, Object> document(Model model) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("format", FORMAT);
    document.put("model", model.family().id());
    if (!model.family().settings().isEmpty()) {
      document.put("settings", model.family().settings());
    }
    document.put("parameters", model.parameters().toMap());
    if (!model.isStateInParameters()) {
      document.put("state", model.state().toMap());
    }
    model.stateDate().ifPresent(date -> document.put("stateDate", date));
    model.riskNeutralForm().ifPresent(form -> document.put("riskNeutral", form));
    if (!model.lifted().isEmpty()) {
      document.put("lifted", model.lifted());
    }
    return document;
  }
}
