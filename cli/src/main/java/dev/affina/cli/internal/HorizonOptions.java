package dev.affina.cli.internal;

import dev.affina.ForecastOptions;
import dev.affina.error.InvalidInputException;
import dev.affina.simulation.SimulationOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which forecasts to make. */
final class HorizonOptions {
  @Option(
      names = {"--steps", "--horizon"},
      order = 40,
      paramLabel = "N",
      split = ",",
      description = "Horizons in trading days, such as 1,10 or 1-5 (default: 1).")
  List<String> steps = new ArrayList<>();

  @Option(
      names = {"--levels", "--level"},
      order = 41,
      paramLabel = "P",
      split = ",",
      description = "Probabilities of the lower tail (default: 0.01,0.05).")
  List<Double> levels = new ArrayList<>();

  @Option(
      names = "--cumulative",
      order = 42,
      description = "Forecast the sum of the returns up to each horizon, not that day's alone.")
  boolean cumulative;

  @Option(
      names = "--method",
      order = 43,
      paramLabel = "ID",
      description =
          "exact, simulation or bootstrap (default: exact where possible, else simulation).")
  @Nullable String method;

  @Option(
      names = "--paths",
      order = 44,
      paramLabel = "N",
      description = "The number of paths, where there are any (default: 100000).")
  @Nullable Long paths;

  boolean given() {
    return !steps.isEmpty() || !levels.isEmpty() || cumulative || method != null || paths != null;
  }

  ForecastOptions options(long seed) {
    SimulationOptions simulation = SimulationOptions.defaults().withSeed(seed);
    ForecastOptions options =
        ForecastOptions.defaults()
            .withCumulative(cumulative)
            .withSimulation(paths == null ? simulation : simulation.withPaths(paths));
    options =
        steps.isEmpty()
            ? options
            : options.withSteps(steps.stream().flatMapToInt(HorizonOptions::horizons).toArray());
    options =
        levels.isEmpty()
            ? options
            : options.withLevels(levels.stream().mapToDouble(level -> level).toArray());
    return method == null ? options : options.withMethod(method);
  }

  private static IntStream horizons(String text) {
    Matcher range = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(text.strip());
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first <= last) {
        return IntStream.rangeClosed(first, last);
      }
    }
    throw new InvalidInputException(
        "The horizon '"
            + text
            + "' is not a number of steps such as 10, or an ascending range such as 1-5.");
  }
}
