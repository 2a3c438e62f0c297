package dev.affina.cli.internal;

import dev.affina.simulation.SimulationOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a Monte Carlo price. */
final class PathOptions {

  @Option(
      names = "--paths",
      order = 63,
      paramLabel = "N",
      description = "The number of simulated paths (default: 100000).")
  @Nullable Long paths;

  @Option(
      names = "--method",
      order = 64,
      paramLabel = "ID",
      description = "control-variates (default), martingale, plain or two-probability.")
  SimulationOptions.@Nullable Method method;

  @Option(names = "--no-antithetic", order = 65, description = "Draw every path independently.")
  boolean independent;

  @Mixin SchemeOptions scheme = new SchemeOptions();

  boolean given() {
    return paths != null || method != null || independent;
  }

  SimulationOptions options(Action action) {
    SimulationOptions options =
        SimulationOptions.defaults()
            .withSeed(action.seed)
            .withThreads(action.threads)
            .withAntithetic(!independent);
    options = method == null ? options : options.withMethod(method);
    return scheme.apply(paths == null ? options : options.withPaths(paths));
  }
}
