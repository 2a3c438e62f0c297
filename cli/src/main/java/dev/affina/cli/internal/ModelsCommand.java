package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Integrator;
import dev.affina.engine.Optimiser;
import dev.affina.engine.Pricer;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.model.Parameter;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.MeanProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what is installed. */
@Command(
    name = "models",
    description = {
      "Lists the installed models and engines, or describes one model.",
      "--out writes CSV, or JSON to a .json name."
    })
final class ModelsCommand extends Action {

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "The model to describe.")
  @Nullable String model;

  @Mixin SettingOptions settings = new SettingOptions();

  @Override
  int run(Affina affina) {
    if (model == null) {
      list(affina);
    } else {
      describe(affina.model(model).withSettings(settings.given()));
    }
    return Main.DONE;
  }

  private void list(Affina affina) {
    List<Map<String, Object>> rows = affina.models().stream().map(ModelsCommand::heading).toList();
    Map<String, List<String>> engines = new LinkedHashMap<>();
    engines.put("means", List.copyOf(affina.parts(MeanProvider.class).keySet()));
    engines.put("distributions", List.copyOf(affina.parts(InnovationProvider.class).keySet()));
    engines.put("pricers", affina.engines(Pricer.class));
    engines.put("integrators", affina.engines(Integrator.class));
    engines.put("forecasters", affina.engines(Forecaster.class));
    engines.put("filters", affina.engines(Filter.class));
    engines.put("estimators", affina.engines(Estimator.class));
    engines.put("optimisers", affina.engines(Optimiser.class));
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("models", rows);
    document.putAll(engines);
    TextTable footer = new TextTable("ll");
    engines.forEach((kind, ids) -> footer.add(kind, String.join(", ", ids)));
    print(() -> document, () -> Tables.of(rows) + "\n" + footer);
    save(() -> document, () -> rows);
  }

  private void describe(ModelFamily family) {
    List<Map<String, Object>> parameters =
        family.parameters().parameters().stream().map(ModelsCommand::row).toList();
    Map<String, String> constraints = new LinkedHashMap<>();
    family
        .parameters()
        .constraints()
        .forEach(constraint -> constraints.put(constraint.name(), constraint.statement()));
    Map<String, Object> document = heading(family);
    document.put("parameters", parameters);
    document.put("settings", family.settings());
    document.put("constraints", constraints);
    document.put("states", family.stateNames());
    document.put("nests", family.nests());
    document.put("capabilities", family.capabilities());
    document.put("riskNeutralForms", family.riskNeutralForms());
    document.put("caveat", family.caveat());

    TextTable facts = new TextTable("ll");
    facts.add("Kernel", family.kind());
    family.settings().forEach((name, value) -> facts.add("Setting", name + " " + value));
    facts.add("States", Text.list(family.stateNames(), "and"));
    constraints.forEach(
        (name, statement) -> facts.add("Constraint", statement + "  (" + name + ")"));
    facts.add("Nests", Text.list(family.nests(), "and"));
    family.riskNeutralForms().forEach(form -> facts.add("Risk-neutral form", form));
    facts.add("Commands", String.join(", ", family.capabilities()));
    family.caveat().ifPresent(caveat -> facts.add("Caveat", caveat));
    print(
        () -> document,
        () ->
            family.id()
                + ": "
                + family.description()
                + "\n\n"
                + Tables.of(parameters)
                + "\n"
                + facts);
    save(() -> document, () -> parameters);
  }

  private static Map<String, Object> heading(ModelFamily family) {
    return Json.object(
        "model", family.id(), "kernel", family.kind(), "description", family.description());
  }

  private static Map<String, Object> row(Parameter parameter) {
    return Json.object(
        "name",
        parameter.name(),
        "unit",
        parameter.unit().name(),
        "range",
        parameter.range(),
        "description",
        parameter.description());
  }
}
