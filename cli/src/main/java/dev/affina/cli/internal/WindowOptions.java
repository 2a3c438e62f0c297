package dev.affina.cli.internal;

import dev.affina.BacktestOptions;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to roll through history. */
final class WindowOptions {
  @Option(
      names = "--window",
      order = 30,
      paramLabel = "N|P%",
      description = "Returns in the first window: a count, or a share (default: 60%%).")
  @Nullable String window;

  @Option(
      names = "--expanding",
      order = 31,
      description = "Keep the oldest returns as the window takes new ones.")
  boolean expanding;

  @Option(
      names = "--refit",
      order = 32,
      paramLabel = "N",
      description = "Steps from one fit to the next (default: 1 for backtest, else one fit only).")
  @Nullable Integer refit;

  @Option(
      names = "--restart",
      order = 33,
      paramLabel = "N",
      description =
          "Steps from one full search to the next; between them a fit starts warm from the last"
              + " (default: 126).")
  @Nullable Integer restart;

  @Mixin HorizonOptions horizons = new HorizonOptions();

  boolean given() {
    return rolls() || horizons.given();
  }

  boolean rolls() {
    return window != null || expanding || refit != null || restart != null;
  }

  BacktestOptions options(FitOptions fit, int defaultRefit) {
    BacktestOptions options =
        BacktestOptions.defaults()
            .withFit(fit)
            .withForecast(horizons.options(fit.seed()))
            .withExpanding(expanding)
            .withRefit(refit == null ? defaultRefit : refit);
    options = restart == null ? options : options.withRestart(restart);
    if (window == null) {
      return options;
    }
    if (window.matches("\\d{1,9}")) {
      return options.withWindow(Integer.parseInt(window));
    }
    if (window.matches("\\d*\\.?\\d+%?")) {
      return options.withWindowShare(Double.parseDouble(window.replace("%", "e-2")));
    }
    throw new InvalidInputException(
        "The window '" + window + "' is neither a count such as 1000 nor a share such as 60%.");
  }
}
