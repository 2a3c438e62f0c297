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
      y <- scan("/dev/stdin", quiet = TRUE)
      report <- function(name, times, fit, beta) {
        result <- suppressWarnings(fit())
        seconds <- system.time(for (i in seq_len(times)) suppressWarnings(fit()))[["elapsed"]]
        cat(name, 1000 * seconds / times, beta(result), "\\n")
      }
      power <- function(...) garchFit(~ aparch(1, 1), y, cond.dist = "std", trace = FALSE, ...)
      report("garch", 200, function() garch(y, trace = FALSE), function(fit) coef(fit)[["b1"]])
      report("gjr", 3, function() power(delta = 2, include.delta = FALSE), function(fit) coef(fit)[["beta1"]])
      report("aparch", 3, power, function(fit) coef(fit)[["beta1"]])
      """;

  private RPeers() {}

  /** By model, each checked by its estimate of {@code β}; empty if R or a package is missing. */
  static Map<String, PeerScript.Timing> run(Returns returns) throws InterruptedException {
    return PeerScript.run(
        "Rscript",
        SCRIPT,
        Arrays.stream(returns.values())
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "", "\n")));
  }
}
