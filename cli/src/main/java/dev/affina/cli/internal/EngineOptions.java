package dev.affina.cli.internal;

import dev.affina.option.PricingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to price. */
final class EngineOptions {

  @Option(
      names = "--engine",
      order = 60,
      paramLabel = "ID",
      description =
          "An integrator or monte-carlo (default: fourier, where the model has a transform).")
  @Nullable String engine;

  @Option(
      names = "--tolerance",
      order = 61,
      paramLabel = "X",
      description = "An integrator's allowed error, as a fraction of spot (default: 1e-10).")
  double tolerance = PricingOptions.defaults().tolerance();

  PricingOptions options() {
    PricingOptions options = PricingOptions.defaults().withTolerance(tolerance);
    return engine == null ? options : options.withEngine(engine);
  }
}
