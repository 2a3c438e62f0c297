package dev.affina.cli.internal;

import dev.affina.chain.Chain;
import dev.affina.chain.TradingCalendar;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import dev.affina.formats.internal.TextFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that read a file of quotes and complete its markets. */
final class ChainOptions {

  /** The calendars that can be named. */
  enum Calendar {
    NYSE,
    WEEKDAYS
  }

  @Option(
      names = "--options",
      order = 30,
      paramLabel = "FILE",
      description = "CSV with one option in each row.")
  @Nullable Path file;

  @Option(
      names = "--spot",
      order = 31,
      paramLabel = "S",
      description = "The price of the underlying, where the file gives none.")
  @Nullable Double spot;

  @Option(
      names = {"--dividend", "--foreign-rate"},
      order = 32,
      paramLabel = "Q",
      description =
          "The dividend yield as an annual, continuous decimal (default: from put-call parity, else"
              + " 0).")
  @Nullable Double dividend;

  @Option(
      names = "--calendar",
      order = 33,
      paramLabel = "nyse|weekdays",
      description = "The days that count as steps to an expiry date (default: nyse).")
  Calendar calendar = Calendar.NYSE;

  Chain read(RateOptions rates) {
    if (file == null) {
      throw new InvalidInputException("Give the quotes as --options FILE.");
    }
    Chain chain = complete(MarketData.options(file), rates);
    try {
      chain.entries();
    } catch (InvalidInputException e) {
      throw TextFiles.located(file.toString(), e);
    }
    return chain;
  }

  Chain complete(Chain listed, RateOptions rates) {
    Chain chain =
        listed.withCalendar(
            calendar == Calendar.NYSE ? TradingCalendar.NYSE : TradingCalendar.WEEKDAYS);
    chain = rates.read().map(chain::withRates).orElse(chain);
    chain = spot == null ? chain : chain.withSpot(spot);
    return dividend == null ? chain : chain.withDividend(dividend);
  }
}
