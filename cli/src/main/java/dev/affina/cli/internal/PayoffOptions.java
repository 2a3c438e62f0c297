package dev.affina.cli.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.option.European;
import dev.affina.simulation.Payoff;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The options that make a payoff depend on the path, or add the shortcuts to compare a price with.
 */
final class PayoffOptions {

  @Option(
      names = "--asian",
      order = 38,
      description = "Pay on the mean of the daily closes. Priced by simulation.")
  boolean asian;

  @Option(
      names = "--barrier",
      order = 39,
      paramLabel = "KIND=LEVEL",
      description = "Add a barrier, such as down-and-out=90. Priced by simulation.")
  @Nullable String barrier;

  @Option(
      names = "--benchmarks",
      order = 66,
      description =
          "Add Black-Scholes at the plug-in forecast, its Hull-White average and, given returns, at"
              + " their volatility.")
  boolean benchmarks;

  boolean dependsOnPath() {
    return asian || barrier != null;
  }

  Payoff payoff(European option) {
    if (benchmarks || (asian && barrier != null)) {
      throw new InvalidInputException(
          "--asian, --barrier and --benchmarks exclude one another; keep one.");
    }
    if (barrier == null) {
      return Payoff.asian(option.type(), option.strike());
    }
    int split = barrier.indexOf('=');
    try {
      return Payoff.barrier(
          option.type(),
          option.strike(),
          Converters.choice(
              Payoff.Barrier.class, split < 0 ? barrier : barrier.substring(0, split)),
          Converters.number(barrier.substring(split + 1)));
    } catch (CommandLine.TypeConversionException e) {
      throw new InvalidInputException(
          "In --barrier, " + e.getMessage() + "; write it as down-and-out=90.", e);
    }
  }
}
