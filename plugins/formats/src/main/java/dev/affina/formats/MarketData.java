package dev.affina.formats;

import dev.affina.chain.Chain;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.formats.internal.FuturesReader;
import dev.affina.formats.internal.OptionReader;
import dev.affina.formats.internal.SeriesReader;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads CSV files with a header row. Columns are found by name, in any order and letter case; dates
 * are written {@code 2024-01-31}. Whatever cannot be read with certainty is an {@link
 * InvalidInputException} that names the file and the line.
 */
public final class MarketData {

  private MarketData() {}

  /** Reads {@code date} and the adjusted close, the close or the price. */
  public static Prices prices(Path file) {
    return SeriesReader.prices(file, Optional.empty());
  }

  public static Prices prices(Path file, String column) {
    return SeriesReader.prices(file, Optional.of(column));
  }

  /** Reads log returns in the units of the file; see {@link Returns#fromPercent}. */
  public static Returns returns(Path file) {
    return SeriesReader.returns(file, Optional.empty());
  }

  public static Returns returns(Path file, String column) {
    return SeriesReader.returns(file, Optional.of(column));
  }

  /** Reads dated rates in percent a year. A date with an empty value has no quote. */
  public static Rates rates(Path file) {
    return SeriesReader.rates(file);
  }

  /**
   * Reads futures prices: a column for each contract, with any days to maturity beside them, or a
   * row for each.
   */
  public static FuturesPanel futures(Path file) {
    return FuturesReader.read(file, Optional.empty());
  }

  /** Reads a column for each contract, and the calendar days to maturity from a second file. */
  public static FuturesPanel futures(Path file, Path daysToMaturity) {
    return FuturesReader.read(file, Optional.of(daysToMaturity));
  }

  /** Reads one option from each row, whether raw bids and asks or a prepared panel. */
  public static Chain options(Path file) {
    return OptionReader.read(file);
  }
}
