package dev.affina.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.chain.Listing.Field;
import dev.affina.data.Rates;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainTest {

  private static final LocalDate DATE = LocalDate.of(2024, 3, 27);
  private static final LocalDate EXPIRY = LocalDate.of(2024, 4, 26);
  private static final double DISCOUNT = Math.exp(-0.05 * 30 / 365);
  private static final double FORWARD = 100.25;

  @ParameterizedTest
  @CsvSource({
    "2024-03-27, 2024-04-01, 2", // Good Friday
    "2021-12-30, 2022-01-03, 2", // New Year's Day on a Saturday is not made up
    "2021-06-17, 2021-06-21, 2", // Juneteenth was first observed in 2022
    "2022-06-17, 2022-06-21, 1",
    "2001-09-10, 2001-09-17, 1",
    "2018-12-31, 2019-12-31, 252",
    "2024-01-05, 2024-01-05, 0"
  })
  void stepsFollowTheExchangeCalendar(LocalDate date, LocalDate expiry, int steps) {
    assertThat(TradingCalendar.NYSE.steps(date, expiry)).isEqualTo(steps);
  }

  @Test
  void parityGivesTheForwardDespiteAStaleQuote() {
    List<Listing> listings = pairs();
    listings.set(4, listing(OptionType.CALL, 100, 3.4, 3.5));
    Quote quote = chain(listings).quotes().get(0);
    assertThat(quote.option().maturity()).isEqualTo(new Maturity(21, 30 / 365.0));
    assertThat(quote.market().forward(0)).isCloseTo(FORWARD, within(1e-12));
    assertThat(chain(listings).withDividend(0.05).quotes().get(0).market().forward(0))
        .isCloseTo(100, within(1e-12));
  }

  @Test
  void anExpiryWithoutAPairBorrowsItsNeighboursYieldAndSaysSo() {
    List<Listing> listings = pairs();
    listings.add(listing(OptionType.CALL, 110, 1, 1.1).withExpiry(EXPIRY.plusDays(30)));
    Chain chain = chain(listings);
    assertThat(chain.quotes().get(10).market().forward(0))
        .isCloseTo(FORWARD * FORWARD / 100, within(1e-10));
    assertThat(chain.warnings()).singleElement().asString().contains("1 quote ", "nearest expiry");
  }

  @Test
  void eachBadQuoteIsCountedAndExplainedAndStopsNoOther() {
    List<Listing> listings = pairs();
    listings.add(listing(OptionType.CALL, 120, 0.3, 0.2));
    listings.add(listing(OptionType.CALL, 130, 0, 0.05));
    listings.add(listing(OptionType.CALL, 50, 40, 41));
    listings.add(listing(OptionType.PUT, 60, 70, 71));
    listings.add(listing(OptionType.PUT, 100, 1, 2).withExpiry(DATE.minusDays(1)));
    listings.add(listing(OptionType.PUT, 100, 1, 2).withExpiry(DATE));
    Panel panel = chain(listings).panel();
    assertThat(panel.size()).isEqualTo(10);
    assertThat(panel.counts())
        .isEqualTo(
            Map.of(
                "crossed",
                1,
                "zero bid",
                1,
                "at or below the floor",
                1,
                "at or above the ceiling",
                1,
                "expired",
                2));
    assertThat(panel.setAside().get(2).objection().orElseThrow().detail())
        .contains("40.5", "floor of 50.04");
  }

  @Test
  void eachFilterReportsWhatItRemoved() {
    Panel panel =
        chain(pairs())
            .panel()
            .filtered(
                List.of(
                    QuoteFilter.days(14, 30),
                    QuoteFilter.wednesdays(),
                    QuoteFilter.outOfTheMoney(),
                    QuoteFilter.moneyness(0.92, 2),
                    QuoteFilter.mostTraded(2)));
    assertThat(panel.counts().values()).containsExactly(0, 0, 5, 1, 2);
    assertThat(panel.quotes())
        .extracting(quote -> quote.option().strike())
        .containsExactly(105.0, 110.0);
    assertThat(panel.filtered(QuoteFilter.priceAtLeast(2.5)).size()).isZero();
  }

  @Test
  void aMissingRateOrSpotIsNamed() {
    assertThatThrownBy(() -> Chain.of(pairs()).withSpot(100).entries())
        .hasMessageContainingAll("no rate", "90 call", "--rate");
    assertThatThrownBy(() -> Chain.of(pairs()).entries()).hasMessageContaining("no spot");
  }

  private static Chain chain(List<Listing> listings) {
    return Chain.of(listings).withSpot(100).withRates(Rates.constant(0.05));
  }

  /** Calls and puts that obey parity, each with a time value of 2. */
  private static List<Listing> pairs() {
    List<Listing> listings = new ArrayList<>();
    for (double strike = 90; strike <= 110; strike += 5) {
      double call = 2 + DISCOUNT * Math.max(0, FORWARD - strike);
      double put = call - DISCOUNT * (FORWARD - strike);
      listings.add(listing(OptionType.CALL, strike, call - 0.1, call + 0.1));
      listings.add(listing(OptionType.PUT, strike, put - 0.1, put + 0.1));
    }
    return listings;
  }

  private static Listing listing(OptionType type, double strike, double bid, double ask) {
    return Listing.of(type, strike, Map.of(Field.BID, bid, Field.ASK, ask, Field.VOLUME, strike))
        .withDate(DATE)
        .withExpiry(EXPIRY);
  }
}
