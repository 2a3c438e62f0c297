package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.error.InvalidInputException;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MarketDataTest {

  private static final String PRICES =
      "date,close\n2024-01-02,100\n2024-01-03,101.5\n2024-01-04,99\n";

  @TempDir Path folder;

  static Stream<byte[]> sameFileSavedDifferently() {
    Stream<String> texts =
        Stream.of(
            "\uFEFF" + PRICES,
            PRICES.replace("\n", "\r\n"),
            PRICES.replace(",", ";"),
            PRICES.replace(",", "\t"),
            "\n" + PRICES.replace("\n", "\n,\n").replace(",1", " , 1"),
            "Close,\"Adj Close\",DATE\n1,99,2024-01-04\n1,101.5,2024-01-03\n1,\"100\",2024-01-02");
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            PRICES.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + PRICES).getBytes(StandardCharsets.UTF_16LE)));
  }

  @ParameterizedTest
  @MethodSource
  void sameFileSavedDifferently(byte[] bytes) throws IOException {
    Prices prices = MarketData.prices(Files.write(folder.resolve("prices.csv"), bytes));
    assertThat(prices.closes()).containsExactly(100, 101.5, 99);
    assertThat(prices.dates()).startsWith(LocalDate.of(2024, 1, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "101.5 | NaN | line 3: column 'close' holds 'NaN'",
        "101.5 | -101.5 | line 3: column 'close' holds '-101.5', but it must be positive",
        "101.5 | `` | line 3: column 'close' is empty",
        "101.5 | 101d | holds '101d'",
        "101.5 | 101,5 | 3 values under 2 headers",
        "2024-01-03 | 01/03/2024 | a date such as 2024-01-31",
        "2024-01-03 | 2024-02-30 | a date that exists",
        "2024-01-03 | 2024-01-02 | 2024-01-02 appears twice",
        "date,close | day,close | no column is named date",
        "date,close | date,high,low | no price column among 'date', 'high' and 'low'",
        "date,close | 2024-01-01,98 | add a header row"
      })
  void whatCannotBeReadIsNamed(String from, String to, String message) throws IOException {
    Path file = file(PRICES.replace(from, to));
    assertThatThrownBy(() -> MarketData.prices(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), message);
  }

  @Test
  void pricesAreNotTakenForReturns() throws IOException {
    Path file = file(PRICES);
    assertThatThrownBy(() -> MarketData.returns(file)).hasMessageContaining("holds prices");
  }

  @Test
  void ratesArePercentAndHolidaysHaveNoQuote() throws IOException {
    Rates rates =
        MarketData.rates(file("date,rate\n2024-01-02,5.25\n2024-01-03,\n2024-01-04,-0.1\n"));
    assertThat(rates.on(LocalDate.of(2024, 1, 3))).isEqualTo(0.0525);
    assertThat(rates.on(LocalDate.of(2024, 1, 9))).isEqualTo(-0.001);
  }

  @Test
  void smallRatesNeedTheirUnitStated() throws IOException {
    assertThat(MarketData.rates(file("date,rate_decimal\n2024-01-02,0.05\n")).on(LocalDate.MAX))
        .isEqualTo(0.05);
    assertThat(MarketData.rates(file("date,rate_pct\n2024-01-02,0.05\n")).on(LocalDate.MAX))
        .isEqualTo(0.0005);
    Path unclear = file("date,rate\n2024-01-02,0.05\n");
    assertThatThrownBy(() -> MarketData.rates(unclear)).hasMessageContaining("percent or decimals");
  }

  @Test
  void optionsTakeTheirMarketFromTheFileBeforeTheDefaults() throws IOException {
    Path file =
        file("type,strike,steps,years,underlying,forward,discount\nP,95,21,0.08,100,100.2,0.996\n");
    assertThat(MarketData.options(file).withRates(Rates.constant(0.5)).quotes())
        .containsExactly(
            Quote.of(
                European.put(95, new Maturity(21, 0.08)), Market.ofForward(100, 100.2, 0.996)));
    Market flat =
        MarketData.options(file("type,strike,steps\ncall,95,252\n"))
            .withSpot(100)
            .withRates(Rates.constant(0.05))
            .withDividend(0.02)
            .quotes()
            .get(0)
            .market();
    assertThat(flat.forward(1)).isCloseTo(100 * Math.exp(0.03), within(1e-12));
    assertThat(flat.discount(1)).isCloseTo(Math.exp(-0.05), within(1e-15));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }
}
