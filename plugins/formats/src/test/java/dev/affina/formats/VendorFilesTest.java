package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.option.Quote;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real downloads against clean files of the same data, or against their own text. */
class VendorFilesTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  /**
   * The closes are those that another parser finds at a known position. The clean series comes from
   * another vendor, so it need only have the same dates, and closes within 0.2%.
   */
  @ParameterizedTest
  @CsvSource({
    "barchart_clz2001, 6, false,",
    "cboe_vix_history, 4, false, vix",
    "cboe_vixcurrent, 4, false, vix",
    "chinese_header_50etf, 1, false, sse50_etf",
    "investing_sp500, 1, true,",
    "investing_sp500_resaved, 1, false, sp500",
    "nasdaq_com_spx_italian, 1, true, sp500",
    "stooq_dax_short_rows, 4, false,",
    "stooq_spx, 4, false, sp500",
    "wsj_spx, 4, true, sp500",
    "yahoo_download_gspc, 5, false, sp500",
    "yahoo_yfinance_history_gspc, 4, false, sp500"
  })
  void prices(String vendor, int position, boolean newestFirst, String clean) throws IOException {
    List<Double> written = new ArrayList<>();
    try (var csv =
        CsvReader.builder()
            .allowExtraFields(true)
            .allowMissingFields(true)
            .detectBomHeader(true)
            .ofCsvRecord(data("vendor/" + vendor + ".csv"))) {
      csv.stream()
          .map(row -> row.getField(position).replace(",", "").strip())
          .filter(cell -> cell.matches("[\\d.]+"))
          .forEach(cell -> written.add(newestFirst ? 0 : written.size(), Double.valueOf(cell)));
    }
    Prices read = prices("vendor/" + vendor + ".csv");
    assertThat(Arrays.stream(read.closes()).boxed()).isEqualTo(written);
    if (clean != null) {
      Prices whole = prices(clean + "_daily.csv");
      int start = whole.dates().indexOf(read.dates().get(0));
      assertThat(read.dates()).isEqualTo(whole.dates().subList(start, start + written.size()));
      double[] closes = whole.closes();
      for (int t = 0; t < written.size(); t++) {
        assertThat(written.get(t)).isCloseTo(closes[start + t], withinPercentage(0.2));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fred_dtb3_dots, , tbill_3m_dtb3, 191",
    "fred_dgs6mo_blanks, , treasury_6m_dgs6mo, 191",
    "treasury_par_curve, , treasury_3m_dgs3mo, 199",
    "treasury_par_curve, 6 Mo, treasury_6m_dgs6mo, 199",
    "treasury_bill_rates, 13 weeks bank discount, tbill_3m_dtb3, 71"
  })
  void ratesMatchTheCleanSeries(String vendor, String column, String clean, int shared) {
    Rates read =
        MarketData.readRates(
                data("vendor/" + vendor + ".csv"),
                column == null ? DEFAULTS : DEFAULTS.withColumn(column))
            .data();
    Rates whole = MarketData.rates(data(clean + "_daily.csv"));
    assertThat(read.dates().stream().filter(Set.copyOf(whole.dates())::contains))
        .hasSize(shared)
        .allSatisfy(date -> assertThat(read.on(date)).isEqualTo(whole.on(date)));
  }

  @Test
  void theNewestQuoteTableIsPartOfTheCleanChain() {
    assertThat(
            OptionFilesTest.described(MarketData.options(data("vendor/cboe_quotetable_2024.csv"))))
        .hasSize(392)
        .isSubsetOf(
            OptionFilesTest.described(MarketData.options(data("spx_chain_2024-01-05.csv"))));
  }

  /** A misplaced strike, side or price would break put-call parity. */
  @ParameterizedTest
  @CsvSource({"cboe_quotetable_2011.csv, 2011-01-24", "cboe_quotetable_2019.dat, 2019-05-13"})
  void theOlderQuoteTablesKeepParity(String vendor, LocalDate date) {
    List<Quote> quotes =
        MarketData.readOptions(data("vendor/" + vendor), DEFAULTS)
            .data()
            .withRates(Rates.constant(0.01))
            .quotes();
    assertThat(quotes).hasSize(394).allSatisfy(quote -> assertThat(quote.date()).contains(date));
    for (int i = 0; i < quotes.size(); i += 2) {
      Quote call = quotes.get(i);
      assertThat(
              call.option().strike()
                  + call.price().orElseThrow()
                  - quotes.get(i + 1).price().orElseThrow())
          .isCloseTo(call.market().spot(), withinPercentage(1.5));
    }
  }

  @Test
  void incompleteFilesSayWhatTheyLack() {
    Path options = data("vendor/semicolon_decimal_comma_spx_options.csv");
    assertThatThrownBy(() -> MarketData.options(options))
        .hasMessageContaining("no type or expiry date");
    assertThatThrownBy(() -> MarketData.futures(data("vendor/barchart_clz2001.csv")))
        .hasMessageContaining("no maturity column");
  }

  private static Prices prices(String file) {
    return MarketData.readPrices(data(file), DEFAULTS).data();
  }

  private static Path data(String file) {
    String folder = System.getenv("AFFINA_MARKET_DATA");
    assumeTrue(folder != null, "AFFINA_MARKET_DATA is not set");
    return Path.of(folder, file);
  }
}
