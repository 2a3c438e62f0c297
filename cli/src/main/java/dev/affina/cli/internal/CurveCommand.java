package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.option.CurvePoint;
import dev.affina.option.Maturity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints a stored model's term structures. */
@Command(
    name = "curve",
    description = {
      "Gives futures prices, bond prices and expected volatility by maturity, and the model's VIX.",
      "--out writes CSV, or JSON to a .json name."
    })
final class CurveCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Option(
      names = "--years",
      order = 1,
      paramLabel = "T",
      split = ",",
      description = "Maturities in years.")
  List<Double> years = new ArrayList<>();

  @Option(
      names = "--steps",
      order = 2,
      paramLabel = "N",
      split = ",",
      description = "Maturities in trading days (default: 1,5,21,63,126,252,504).")
  List<Integer> steps = new ArrayList<>();

  @Mixin MarketOptions market = new MarketOptions();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    List<Integer> inSteps =
        years.isEmpty() && steps.isEmpty() ? List.of(1, 5, 21, 63, 126, 252, 504) : steps;
    List<Maturity> maturities =
        Stream.concat(
                years.stream().map(each -> ContractOptions.inYears(each, warnOfRounding(model))),
                inSteps.stream().map(Maturity::ofSteps))
            .toList();
    List<CurvePoint> points = model.curve(maturities, market.market());
    List<Map<String, Object>> rows = points.stream().map(CurveCommand::row).toList();
    illustrate(
        new RowFigures(rows, "years")
            .of(
                "Term structures",
                List.of(
                    List.of("futures"),
                    List.of("bond"),
                    List.of("volatility", "physicalVolatility"))));
    Optional<Double> vix =
        points.get(0).volatility().isPresent() && !model.family().modelsFutures()
            ? Optional.of(model.vix())
            : Optional.empty();
    report(
        Json.object("model", model.family().id(), "vix", vix),
        rows,
        () ->
            Tables.of(rows) + vix.map(level -> "\nVIX " + Text.fixed(level, 2) + "\n").orElse(""));
    return Main.DONE;
  }

  private static Map<String, Object> row(CurvePoint point) {
    Map<String, Object> row =
        Json.object(
            "years",
            point.maturity().years(),
            "steps",
            point.maturity().steps(),
            "futures",
            point.futures(),
            "bond",
            point.bond(),
            "volatility",
            Json.nullable(point.volatility()),
            "physicalVolatility",
            Json.nullable(point.physicalVolatility()));
    point.bondError().ifPresent(error -> row.put("bondError", error));
    return row;
  }
}
