package dev.affina.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.affina.formats.MarketData;
import dev.affina.formats.ReadOptions;
import dev.affina.internal.Text;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.Set;

/** Times one reading of a simulated file in a fresh JVM, which is how a command meets it. */
public final class ReadingBenchmark {
  private static final int STRIKES = 250;
  private static final int EXPIRIES = 20;
  private static final int DAYS = 2500;

  private ReadingBenchmark() {}

  /** Takes "options" or "symbols", and a number of rows. It writes the file if there is none. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 3 || !Set.of("options", "symbols").contains(arguments[0])) {
      System.err.println(
          "Give options or symbols, a number of rows, and a file to write or to read.");
      System.exit(2);
    }
    boolean options = arguments[0].equals("options");
    Path file = Path.of(arguments[2]);
    if (Files.exists(file)) {
      time(file, options);
    } else {
      write(file, Integer.parseInt(arguments[1]), options);
      System.out.println("Wrote " + file + "; run this again to time it.");
    }
  }

  private static void time(Path file, boolean options) {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    String summary =
        options
            ? MarketData.readOptions(file, ReadOptions.defaults()).summary()
            : Text.count(
                MarketData.readPricesBySymbol(file, ReadOptions.defaults()).values().stream()
                    .mapToLong(outcome -> outcome.get().data().dates().size())
                    .sum(),
                "price");
    System.out.println(
        Text.format(
            "%s%n%.2f s, and %.2f s of CPU on all threads, in a heap of %d MB",
            summary,
            (System.nanoTime() - start) / 1e9,
            (system.getProcessCpuTime() - cpu) / 1e9,
            Runtime.getRuntime().maxMemory() >> 20));
  }

  private static void write(Path file, int rows, boolean options) throws IOException {
    Random random = new Random(1);
    LocalDate first = LocalDate.of(2010, 1, 4);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(
          options
              ? "date,expiry,root,type,strike,bid,ask,volume,open_interest,implied_vol,underlying\n"
              : "symbol,date,close\n");
      for (int row = 0; row < rows; row++) {
        if (options) {
          LocalDate date = first.plusDays(row / (2 * STRIKES * EXPIRIES));
          int strike = 3400 + 5 * (row / 2 % STRIKES);
          int cents =
              100 * Math.max(0, row % 2 == 0 ? 4000 - strike : strike - 4000)
                  + 500
                  + random.nextInt(500);
          out.write(
              String.join(
                  ",",
                  date + "," + date.plusWeeks(1 + row / (2 * STRIKES) % EXPIRIES),
                  row % 2 == 0 ? "SPX,C" : "SPX,P",
                  strike + ".00," + cents / 100.0 + "," + (cents + 50) / 100.0,
                  random.nextInt(1000) + "," + random.nextInt(9000) + ",0.2134,4000.25\n"));
        } else {
          out.write(
              "S"
                  + row / DAYS
                  + ","
                  + first.plusDays(row % DAYS)
                  + ","
                  + (10_000 + random.nextInt(200)) / 100.0
                  + "\n");
        }
      }
    }
  }
}
