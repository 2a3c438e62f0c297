package dev.affina.cli.internal;

import dev.affina.option.Market;
import picocli.CommandLine.Option;

/** The options that give a flat market, each with a neutral default. */
final class MarketOptions {

  @Option(
      names = "--spot",
      order = 10,
      paramLabel = "S",
      description = "The price of the underlying (default: 1).")
  double spot = 1;

  @Option(
      names = "--rate",
      order = 11,
      paramLabel = "R",
      description = "The rate, unless the model has its own (default: 0).")
  double rate;

  @Option(
      names = "--dividend",
      order = 12,
      paramLabel = "Q",
      description = "The dividend yield (default: 0).")
  double dividend;

  Market market() {
    return Market.of(spot, rate, dividend);
  }
}
