package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.formats.internal.TextFiles;
import dev.affina.model.Parameters;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the long file on which batches are timed: simulated GJR closes, a few series corrupt. */
public final class UniverseFile {
  private static final int RETURNS = 5000;
  private static final int CORRUPT_EVERY = 400;

  private UniverseFile() {}

  /** Takes the number of series, and the file. */
  public static void main(String[] arguments) {
    Model model =
        Affina.create()
            .model("gjr")
            .withSetting("distribution", "t")
            .at(
                Parameters.of(
                    Map.of(
                        "mu", 3e-4, "omega", 2e-6, "alpha1", 0.03, "gamma1", 0.1, "beta1", 0.9,
                        "nu", 8.0)));
    Simulation paths =
        model.simulation(
            Maturity.ofSteps(RETURNS),
            Market.of(1, 0),
            SimulationOptions.defaults().withPaths(Long.parseLong(arguments[0])));
    List<String> days =
        Stream.iterate(
                LocalDate.of(2005, 1, 3),
                day -> day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
            .limit(RETURNS + 1)
            .map(LocalDate::toString)
            .toList();
    TextFiles.write(
        Path.of(arguments[1]),
        out -> {
          out.print("symbol,date,close\n");
          paths.forEachPath(
              Measure.PHYSICAL,
              (path, returns, variances) -> {
                double close = 100;
                for (int t = 0; t <= RETURNS; t++) {
                  close *= t == 0 ? 1 : Math.exp(returns[t - 1]);
                  boolean corrupt = path % CORRUPT_EVERY == 0 && t == RETURNS / 2;
                  out.print(
                      "S"
                          + path
                          + ","
                          + days.get(t)
                          + ","
                          + (corrupt ? "#REF!" : Math.rint(1e6 * close) / 1e6)
                          + "\n");
                }
              });
        });
  }
}
