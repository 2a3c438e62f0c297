package dev.affina.benchmarks;

import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole commands through the launcher, on every core, with the JVM's start and a small heap. */
final class Commands {

  static final List<String> HEADER =
      List.of("Command, in a heap of 256 MB", "Log-likelihood", "Time", "Target");

  private static final Pattern LIKELIHOOD = Pattern.compile("\"logLikelihood\"\\s*:\\s*([^,\\s]+)");

  private Commands() {}

  static List<List<String>> rows() {
    String returns =
        " --prices sp500_total_return_daily.csv --rates tbill_3m_dtb3_daily.csv --from 1988-01-05"
            + " --to 2023-12-29";
    // The first call may have to build the jar.
    run("--version", "");
    return List.of(
        row("`fit heston-nandi`, 9,069 returns", "fit heston-nandi" + returns, 1, 5),
        row("`fit garch-2f`, the same returns", "fit garch-2f" + returns, 5, 3),
        row(
            "`fit cpc`, jointly with the panel",
            "fit cpc" + returns + " --options spx_panel.csv --quotes-to 2019-12-31",
            20,
            1),
        row(
            "`fit srv-4f`, 5,102 dates of five contracts",
            "fit srv-4f --futures wti_futures_daily.csv --maturities"
                + " wti_futures_daily_days_to_maturity.csv --to 2024-04-12 --rate 0.02 --contracts"
                + " F2,F4,F6,F8,F10",
            60,
            1));
  }

  /** The median of an odd number of runs. */
  private static List<String> row(String name, String command, int seconds, int runs) {
    double[] times = new double[runs];
    String output = "";
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      output = run(command + " --json", Timed.HEAP);
      times[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(times);
    Matcher likelihood = LIKELIHOOD.matcher(output);
    Contest.require(name + " prints a log-likelihood", likelihood.find());
    return List.of(
        name,
        Text.format("%,.2f", Double.parseDouble(likelihood.group(1))),
        Times.format(times[runs / 2]),
        Contest.verdict(seconds + " s", times[runs / 2] <= 1000 * seconds));
  }

  /** Runs in the folder of the market data. A fit that does not converge fails the check. */
  private static String run(String command, String javaOptions) {
    try {
      Path jar =
          Path.of(Commands.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
      words.add(0, jar.resolveSibling("../../affina").toString());
      ProcessBuilder builder =
          new ProcessBuilder(words)
              .directory(Inputs.marketData("").toFile())
              .redirectErrorStream(true);
      builder.environment().put("JAVA_OPTS", javaOptions);
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new NumericalException("'affina " + command + "' failed:\n" + output);
      }
      return output;
    } catch (IOException | URISyntaxException e) {
      throw new InvalidInputException(
          "The launcher could not be run ("
              + e.getMessage()
              + "); run the jar where Maven built it.");
    }
  }
}
