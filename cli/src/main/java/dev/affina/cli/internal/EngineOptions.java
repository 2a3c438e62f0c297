package dev.affina.cli.internal;

import dev.affina.option.PricingOptions;
import picocli.CommandLine.Option;

/** The options that say how to price. */
final class EngineOptions {

  @Option(
      names = "--engine",
      order = 60,
      paramLabel = "ID",
      description = "The integrator (default: fourier); 'affina models' lists them.")
  String engine = PricingOptions.defaults().integrator();

  @Option(
      names = "--tolerance",
      order = 61,
      paramLabel = "X",
      description = "The error allowed, as a fraction of spot (default: 1e-10).")
  double tolerance = PricingOptions.defaults().tolerance();

  PricingOptions options() {
    return PricingOptions.defaults().withIntegrator(engine).withTolerance(tolerance);
  }
}
