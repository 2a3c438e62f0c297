package dev.affina.cli.internal;

import dev.affina.chain.Chain;
import dev.affina.chain.TradingCalendar;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.internal.TextFiles;
import dev.affina.option.OptionType;
import java.nio.file.Path;
import java.time.LocalDate;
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
      description = "A Cboe quote table, or a file with one option in each row.")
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

  @Option(
      names = "--quote-date",
      order = 33,
      paramLabel = "DATE",
      description = "The date of the quotes, where the file has no column for it.")
  @Nullable LocalDate quoteDate;

  @Option(
      names = "--option-type",
      order = 33,
      paramLabel = "call|put",
      description = "The type of the options, where the file gives none.")
  @Nullable OptionType optionType;

  Chain read(RateOptions rates) {
    Path quotes = requiredFile();
    Chain chain =
        complete(rates.format.told(MarketData.readOptions(quotes, options(rates))), rates);
    try {
      chain.entries();
    } catch (InvalidInputException e) {
      throw TextFiles.located(TextFiles.name(quotes), e);
    }
    return chain;
  }

  Path requiredFile() {
    if (file == null) {
      throw new InvalidInputException("Give the quotes as --options FILE.");
    }
    return file;
  }

  ReadOptions options(RateOptions rates) {
    ReadOptions options = rates.format.of("options");
    options = quoteDate == null ? options : options.withQuoteDate(quoteDate);
    return optionType == null ? options : options.withOptionType(optionType);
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
