package dev.affina.cli.internal;

import dev.affina.simulation.SimulationOptions;
import picocli.CommandLine.Option;

/** The options that say how a diffusion is stepped. */
final class SchemeOptions {

  @Option(
      names = "--scheme",
      order = 67,
      paramLabel = "ID",
      description = "For a diffusion: quadratic-exponential (default) or full-truncation.")
  SimulationOptions.Scheme scheme = SimulationOptions.Scheme.QUADRATIC_EXPONENTIAL;

  @Option(
      names = "--substeps",
      order = 68,
      paramLabel = "N",
      description = "For a diffusion: steps in each trading day (default: 1).")
  int substeps = 1;

  SimulationOptions apply(SimulationOptions options) {
    return options.withScheme(scheme).withSubsteps(substeps);
  }
}
