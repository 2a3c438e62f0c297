package dev.affina.cli.internal;

import dev.affina.data.Rates;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the interest rate. */
final class RateOptions {

  @Option(
      names = "--rates",
      order = 5,
      paramLabel = "FILE",
      description = "CSV of short rates in percent a year: date, rate_pct.")
  @Nullable Path file;

  @Option(
      names = "--rate",
      order = 6,
      paramLabel = "R",
      description = "A constant rate as an annual, continuous decimal.")
  @Nullable Double constant;

  private @Nullable Rates read;

  Optional<Rates> read() {
    if (file != null && constant != null) {
      throw new InvalidInputException("Both --rates and --rate are given; keep one.");
    }
    if (read == null) {
      read =
          file != null
              ? MarketData.rates(file)
              : constant != null ? Rates.constant(constant) : null;
    }
    return Optional.ofNullable(read);
  }
}
