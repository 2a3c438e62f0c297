package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.report.Report;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Simulates a stored model. */
@Command(
    name = "simulate",
    description = {
      "Simulates prices from a model file's state, and summarises them by horizon.",
      "--out writes every path as CSV (path, step, return, price, variance), or the summary to a"
          + " .json name."
    })
final class SimulateCommand extends Action {

  private static final Set<Integer> SHOWN = Set.of(1, 5, 10, 21, 63, 126, 252);

  /** About 6 GB of text. */
  private static final long MOST_ROWS = 100_000_000;

  @Mixin StoredModel stored = new StoredModel();

  @Option(
      names = "--steps",
      order = 1,
      paramLabel = "N",
      description = "Trading days to simulate (default: 252).")
  @Nullable Integer steps;

  @Option(names = "--years", order = 2, paramLabel = "T", description = "Years to simulate.")
  @Nullable Double years;

  @Option(
      names = "--paths",
      order = 3,
      paramLabel = "N",
      description = "The number of paths (default: 10000).")
  long paths = 10_000;

  @Option(
      names = "--measure",
      order = 4,
      paramLabel = "physical|risk-neutral",
      description = "The probabilities (default: physical).")
  Measure measure = Measure.PHYSICAL;

  @Mixin SchemeOptions scheme = new SchemeOptions();

  @Mixin MarketOptions market = new MarketOptions();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    Maturity maturity =
        steps == null && years == null
            ? Maturity.ofSteps(Returns.STEPS_PER_YEAR)
            : ContractOptions.maturity(steps, years, warnOfRounding(model));
    if (model.family().modelsFutures() && !market.market().equals(Market.of(1, 0))) {
      warn(
          "This model's spot and drift come from its file, so --spot, --rate and --dividend have no"
              + " effect.");
    }
    Checks.between("The number of steps", maturity.steps(), 1, Maturity.MAX_STEPS);
    Simulation simulation =
        model.simulation(
            maturity,
            market.market(),
            scheme.apply(
                SimulationOptions.defaults().withPaths(paths).withSeed(seed).withThreads(threads)));
    if (out != null && !savesJson() && paths * maturity.steps() > MOST_ROWS) {
      throw new InvalidInputException(
          Text.format(
              "Writing %,d paths of %,d steps would take more than %,d rows; simulate fewer, or"
                  + " drop --out.",
              paths, maturity.steps(), MOST_ROWS));
    }
    List<Simulation.Horizon> horizons = simulation.horizons(measure);
    long negative = horizons.get(horizons.size() - 1).negativeVariancePaths();
    if (negative > 0) {
      warn(
          "The variance turned negative, and was taken as zero, on "
              + Text.count(negative, "path")
              + "."
              + model.family().caveat().map(caveat -> " " + caveat).orElse(""));
    }
    illustrate(report -> figures(horizons, report));
    Map<String, Object> document =
        Json.object(
            "model",
            model.family().id(),
            "measure",
            Text.id(measure),
            "paths",
            paths,
            "negativeVariancePaths",
            negative,
            "results",
            horizons.stream().map(SimulateCommand::row).toList(),
            "warnings",
            warnings());
    print(() -> document, () -> table(horizons));
    if (out != null) {
      TextFiles.write(
          out,
          savesJson()
              ? text -> text.print(Json.write(document))
              : text -> writePaths(simulation, spot(model), text));
    }
    return Main.DONE;
  }

  private static String table(List<Simulation.Horizon> horizons) {
    return Tables.of(
            horizons.stream()
                .filter(
                    horizon ->
                        SHOWN.contains(horizon.steps()) || horizon.steps() == horizons.size())
                .map(SimulateCommand::row)
                .toList(),
            5)
        .toString();
  }

  private static Report figures(List<Simulation.Horizon> horizons, Report report) {
    return new RowFigures(horizons.stream().map(SimulateCommand::row).toList(), "steps")
        .each("By horizon", List.of("meanPrice", "volatility", "skewness", "kurtosis"))
        .apply(report);
  }

  /** A model of futures has the spot in its state. */
  private double spot(Model model) {
    return model.family().modelsFutures()
        ? model.curve(List.of(Maturity.ofSteps(0)), market.market()).get(0).futures()
        : market.spot;
  }

  private void writePaths(Simulation simulation, double spot, PrintWriter text) {
    text.print("path,step,return,price,variance\n");
    simulation.forEachPath(
        measure,
        (path, returns, variances) -> {
          double total = 0;
          for (int step = 0; step < returns.length; step++) {
            total += returns[step];
            text.print(
                path
                    + ","
                    + (step + 1)
                    + ","
                    + returns[step]
                    + ","
                    + spot * Math.exp(total)
                    + ","
                    + variances[step]
                    + "\n");
          }
        });
  }

  private static Map<String, Object> row(Simulation.Horizon horizon) {
    return Json.object(
        "steps",
        horizon.steps(),
        "meanPrice",
        horizon.price().value(),
        "standardError",
        horizon.price().standardError(),
        "meanReturn",
        horizon.mean(),
        "standardDeviation",
        horizon.standardDeviation(),
        "skewness",
        horizon.skewness(),
        "kurtosis",
        horizon.kurtosis(),
        "volatility",
        horizon.volatility(),
        "negativePaths",
        horizon.negativeVariancePaths());
  }
}
