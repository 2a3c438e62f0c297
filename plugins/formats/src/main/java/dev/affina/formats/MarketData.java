package dev.affina.formats;

import dev.affina.chain.Chain;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.FuturesReader;
import dev.affina.formats.internal.OptionReader;
import dev.affina.formats.internal.RateReader;
import dev.affina.formats.internal.SeriesReader;
import dev.affina.formats.internal.Table;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reads market data as vendors and spreadsheets save it: delimited text or xlsx, plain or gzipped.
 * The path {@code -} is standard input. Whatever cannot be read with certainty is an {@link
 * InvalidInputException} that names the file, the line and the remedy.
 *
 * <p>The methods named {@code read...} take overrides and return an account of what they read. The
 * others return the data alone, and send any warnings to the platform's logger.
 */
public final class MarketData {
  private MarketData() {}

  /** Reads the dates and the adjusted close, the close or the price. */
  public static Prices prices(Path file) {
    return logged(readPrices(file, ReadOptions.defaults()));
  }

  public static Prices prices(Path file, String column) {
    return logged(readPrices(file, ReadOptions.defaults().withColumn(column)));
  }

  /** Reads log returns in the units of the file; see {@link Returns#fromPercent}. */
  public static Returns returns(Path file) {
    return logged(readReturns(file, ReadOptions.defaults()));
  }

  public static Returns returns(Path file, String column) {
    return logged(readReturns(file, ReadOptions.defaults().withColumn(column)));
  }

  /** Reads dated annual rates; of a yield curve, the three-month ones. */
  public static Rates rates(Path file) {
    return logged(readRates(file, ReadOptions.defaults()));
  }

  /**
   * Reads futures prices: a column for each contract, with any days to maturity beside them, or a
   * row for each.
   */
  public static FuturesPanel futures(Path file) {
    return logged(readFutures(file, ReadOptions.defaults()));
  }

  /** Reads a column for each contract, and the calendar days to maturity from a second file. */
  public static FuturesPanel futures(Path file, Path daysToMaturity) {
    return logged(
        readFutures(file, ReadOptions.defaults(), daysToMaturity, ReadOptions.defaults()));
  }

  /** Reads a Cboe quote table, or one option from each row. */
  public static Chain options(Path file) {
    return logged(readOptions(file, ReadOptions.defaults()));
  }

  public static Reading<Prices> readPrices(Path file, ReadOptions options) {
    return Table.read(file, options, table -> SeriesReader.ofPrices(table).one());
  }

  /** Returns with a percent sign, or whose unit is given as percent, become decimals. */
  public static Reading<Returns> readReturns(Path file, ReadOptions options) {
    return Table.read(file, options, table -> SeriesReader.ofReturns(table).one());
  }

  /**
   * Reads a long file with a symbol column in one pass, keeping 12 bytes for each row.
   *
   * @return for each symbol, in the file's order, a supplier that builds its series or throws that
   *     symbol's own {@link InvalidInputException}; any thread may call it
   */
  public static Map<String, Supplier<Reading<Prices>>> readPricesBySymbol(
      Path file, ReadOptions options) {
    return Table.read(file, options, table -> SeriesReader.ofPrices(table).bySymbol());
  }

  /** The same as {@link #readPricesBySymbol}, for log returns. */
  public static Map<String, Supplier<Reading<Returns>>> readReturnsBySymbol(
      Path file, ReadOptions options) {
    return Table.read(file, options, table -> SeriesReader.ofReturns(table).bySymbol());
  }

  public static Reading<Rates> readRates(Path file, ReadOptions options) {
    return Table.read(file, options, RateReader::shortRates);
  }

  /** Reads one series of yields; of a yield curve, the bond-equivalent ones of this maturity. */
  public static Reading<Rates> readYields(Path file, double years, ReadOptions options) {
    return Table.read(file, options, table -> RateReader.yields(table, years));
  }

  public static Reading<FuturesPanel> readFutures(Path file, ReadOptions options) {
    return Table.read(file, options, FuturesReader::read);
  }

  public static Reading<FuturesPanel> readFutures(
      Path file, ReadOptions options, Path daysToMaturity, ReadOptions daysOptions) {
    return Table.read(
        file,
        options,
        prices ->
            Table.read(daysToMaturity, daysOptions, days -> FuturesReader.read(prices, days)));
  }

  public static Reading<Chain> readOptions(Path file, ReadOptions options) {
    return Table.read(file, options, OptionReader::read);
  }

  static void log(String warning) {
    System.getLogger("dev.affina").log(System.Logger.Level.WARNING, warning);
  }

  private static <T> T logged(Reading<T> reading) {
    reading.warnings().forEach(MarketData::log);
    return reading.data();
  }
}
