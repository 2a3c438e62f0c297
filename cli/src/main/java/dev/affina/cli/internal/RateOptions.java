package dev.affina.cli.internal;

import dev.affina.data.Rates;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import dev.affina.formats.ReadOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the interest rate. */
final class RateOptions {

  @Option(
      names = "--rates",
      order = 5,
      paramLabel = "FILE",
      description = "Dated short rates, such as a FRED or Treasury download.")
  @Nullable Path file;

  @Option(
      names = "--rate",
      order = 6,
      paramLabel = "R",
      description = "A constant rate as an annual, continuous decimal.")
  @Nullable Double constant;

  @Option(
      names = "--rate-column",
      order = 6,
      paramLabel = "NAME",
      description = "The column of --rates to use (default: the only one, or three months).")
  @Nullable String column;

  @Option(
      names = "--rate-unit",
      order = 6,
      paramLabel = "percent|decimal",
      description = "The unit of --rates and --yields (default: from the header and the values).")
  ReadOptions.@Nullable Unit unit;

  /** Here because every command that reads market data has these options exactly once. */
  @Mixin FormatOptions format = new FormatOptions();

  private @Nullable Rates read;

  Optional<Rates> read() {
    return read(LocalDate.MIN, LocalDate.MAX);
  }

  /** Warns only of what falls between two dates. */
  Optional<Rates> read(LocalDate first, LocalDate last) {
    if (file != null && constant != null) {
      throw new InvalidInputException("Both --rates and --rate are given; keep one.");
    }
    if (file == null && column != null) {
      throw new InvalidInputException("--rate-column names a column of --rates; give that file.");
    }
    if (read == null && file != null) {
      ReadOptions options = options("rates");
      read =
          format.told(
              MarketData.readRates(file, column == null ? options : options.withColumn(column)),
              first,
              last);
    } else if (read == null && constant != null) {
      read = Rates.constant(constant);
    }
    return Optional.ofNullable(read);
  }

  /** What applies to the file of --rates or --yields. */
  ReadOptions options(String option) {
    return unit == null ? format.of(option) : format.of(option).withUnit(unit);
  }
}
