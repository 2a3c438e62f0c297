package dev.affina.benchmarks;

import dev.affina.data.Returns;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Times R's {@code tseries} and {@code fGarch} on the same returns. */
final class RPeers {

  static final String INSTALL = "apt-get install r-cran-tseries r-cran-fgarch";

  private static final String SCRIPT =
      """
      suppressMessages({library(tseries); library(fGarch)})
      input <- file("stdin", "r")
      y <- scan(input, quiet = TRUE)
      close(input)
      report <- function(name, package, times, fit) {
        result <- suppressWarnings(fit())
        seconds <- system.time(for (i in seq_len(times)) suppressWarnings(fit()))[["elapsed"]]
        cat(name, format(packageVersion(package)), 1000 * seconds / times,
            sprintf("%.17g", coef(result)), "\\n")
      }
      power <- function(...) garchFit(~ aparch(1, 1), y, cond.dist = "std", trace = FALSE, ...)
      report("garch", "tseries", 300, function() garch(y, trace = FALSE))
      report("gjr", "fGarch", 5, function() power(delta = 2, include.delta = FALSE))
      report("aparch", "fGarch", 5, power)
      """;

  private RPeers() {}

  /** By model, each with its estimates; empty if R or a package is missing. */
  static Map<String, PeerScript.Timing> run(Returns returns) {
    return PeerScript.run(
        "Rscript",
        SCRIPT,
        Arrays.stream(returns.values())
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "", "\n")));
  }
}
