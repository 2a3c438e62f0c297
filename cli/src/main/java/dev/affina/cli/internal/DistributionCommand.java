package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.diffusion.Distribution;
import dev.affina.formats.internal.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints a diffusion's moments and densities. */
@Command(
    name = "distribution",
    description = {
      "Gives a diffusion's moments of the price, and densities of the log return, at a horizon.",
      "--out writes the densities as CSV, or everything to a .json name."
    })
final class DistributionCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Option(
      names = "--years",
      order = 1,
      required = true,
      paramLabel = "T",
      description = "The horizon.")
  double years;

  @Option(
      names = "--moments",
      order = 2,
      paramLabel = "M",
      split = ",",
      description = "Powers of the price (default: 1,2).")
  List<Double> powers = new ArrayList<>();

  @Option(
      names = "--at",
      order = 3,
      paramLabel = "X",
      split = ",",
      description = "Log returns at which to give the density.")
  List<Double> points = new ArrayList<>();

  @Option(
      names = "--and",
      order = 4,
      paramLabel = "FACTOR=VALUE",
      description = "Make the density joint with a factor, such as r=0.02. Repeatable.")
  Map<String, Double> factors = new LinkedHashMap<>();

  @Mixin MarketOptions market = new MarketOptions();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    Distribution law = model.distribution(years, market.market());
    List<Map<String, Object>> moments =
        (powers.isEmpty() ? List.of(1.0, 2.0) : powers)
            .stream().map(power -> moment(power, law.moment(power))).toList();
    List<Map<String, Object>> rows =
        points.stream()
            .map(x -> Json.object("logReturn", x, "density", law.density(x, factors)))
            .toList();
    illustrate(new RowFigures(rows, "logReturn").each("Density", List.of("density")));
    report(
        Json.object("model", model.family().id(), "moments", moments),
        rows,
        () -> Tables.of(moments, 10) + (rows.isEmpty() ? "" : "\n" + Tables.of(rows, 8)));
    return Main.DONE;
  }

  private static Map<String, Object> moment(double power, double value) {
    return Json.object(
        "power",
        power,
        "moment",
        Optional.of(value).filter(Double::isFinite),
        "status",
        Double.isFinite(value) ? "ok" : "infinite");
  }
}
