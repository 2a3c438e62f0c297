package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.data.Rates;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptionFilesTest extends FileTest {
  /** The same two options in each of Cboe's layouts. */
  static final List<String> CBOE =
      List.of(
          """
          XYZ (SAMPLE INDEX),1002.5,+1.25,
          Mar 08 2024 @ 14:03 ET,
          Calls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,
          24 Apr 1000.00 (XYZW2405D1000-E),9.0,0.0,21.5,22.5,7,1,24 Apr 1000.00 (XYZW2405P1000-E),9.0,0.0,15.5,16.5,8,1,
          """,
          """
          ^XYZ (Sample Index),1002.5,1.25
          Mar 08 2024 @ 16:15 ET,Bid,1001.1,Ask,1003.3,Size,1x1,Vol,
          Expiration Date,Calls,Last Sale,Net,Bid,Ask,Vol,IV,Open Int,Strike,Puts,Last Sale,Net,Bid,Ask,Vol,IV,Open Int
          04/05/2024,XYZW240405C01000000,9,0,21.5,22.5,7,0.2,1,1000.000,XYZW240405P01000000,9,0,15.5,16.5,8,0.2,1
          """,
          """

          SAMPLE INDEX,Last: 1002.5,Change:  1.25
          "Date: March 10, 2024 at 8:05 AM EDT",Bid: 1001.1,Ask: 1003.3,Size: 1*1,Volume: 0
          Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,IV,Strike,Puts,Last Sale,Net,Bid,Ask,Volume,IV
          Fri Apr 05 2024,XYZW240405C01000000,9,0,21.5,22.5,7,0.2,1000.00,XYZW240405P01000000,9,0,15.5,16.5,8,0.2
          """);

  private static final String CLEAN =
      "date,expiry,root,type,strike,bid,ask,volume,underlying~"
          + "2024-03-08,2024-04-05,XYZW,C,1000,21.5,22.5,7,1002.5~"
          + "2024-03-08,2024-04-05,XYZW,P,1000,15.5,16.5,8,1002.5~";

  static Stream<String> layouts() {
    return Stream.concat(
        Stream.concat(
            CBOE.stream(),
            CBOE.stream()
                .skip(1)
                .map(text -> text.replaceAll(",(?! 2024)", ";").replace('.', ','))),
        Stream.of(
            "Quote Date,contractSymbol,bid,ask,lastPrice,volume,spot~"
                + "2024-03-08,XYZW240405C01000000,21.5,22.5,9,7,1002.5~"
                + "2024-03-08,XYZW240405P01000000,15.5,16.5,9,8,1002.5",
            "date,exdate,ticker,cp_flag,strike_price,best_bid,best_offer,volume,spot~"
                + "20240308,20240405,XYZW,C,1000000,21.5,22.5,7,1002.5~"
                + "20240308,20240405,xyzw,P,1000000,15.5,16.5,8,1002.5"));
  }

  @ParameterizedTest
  @MethodSource
  void layouts(String text) {
    Reading<Chain> read = MarketData.readOptions(file(text), DEFAULTS);
    assertThat(described(read.data()))
        .hasSize(2)
        .isEqualTo(described(MarketData.options(file(CLEAN))));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theTimeStampOfAQuoteTableIsNotTakenOnTrust() {
    Path early = file(CBOE.get(1).replace("16:15", "04:10"));
    assertThat(MarketData.readOptions(early, DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("04:10", "--quote-date");
    assertThat(
            MarketData.readOptions(early, DEFAULTS.withQuoteDate(LocalDate.of(2024, 3, 7)))
                .summary())
        .contains("on 2024-03-07");
    assertRefused(
        () -> MarketData.options(file(CBOE.get(1).replace("Mar 08", "?"))), "--quote-date");
  }

  @Test
  void allThatAFileLacksIsNamedAndCanBeGiven() {
    Path file = file("Strike;Bid;Ask;Expiry~100;2,5;3,5;73");
    assertRefused(
        () -> MarketData.options(file),
        "no type or expiry date",
        "--option-type",
        "--header days=expiry");
    ReadOptions options = DEFAULTS.withOptionType(OptionType.PUT).withHeader("days", "expiry");
    Quote quote =
        MarketData.readOptions(file, options)
            .data()
            .withSpot(100)
            .withRates(Rates.constant(0))
            .quotes()
            .get(0);
    assertThat(quote.option()).isEqualTo(European.put(100, Maturity.ofYears(0.2)));
    assertThat(quote.price()).hasValue(3);
  }

  @Test
  void anOptionQuotedTwiceIsWarnedOf() {
    assertThat(MarketData.readOptions(file(CLEAN.replace(",P,", ",C,")), DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("1 repeat");
  }

  @Test
  void optionsTakeTheirMarketFromTheFileBeforeTheDefaults() {
    Path file =
        file("type,strike,steps,years,underlying,forward,discount~P,95,21,0.08,100,100.2,0.996");
    assertThat(MarketData.options(file).withRates(Rates.constant(0.5)).quotes())
        .containsExactly(
            Quote.of(
                European.put(95, new Maturity(21, 0.08)), Market.ofForward(100, 100.2, 0.996)));
    Market flat =
        MarketData.options(file("type,strike,steps,rate_pct~call,95,252,5"))
            .withSpot(100)
            .withDividend(0.02)
            .quotes()
            .get(0)
            .market();
    assertThat(flat.forward(1)).isCloseTo(100 * Math.exp(0.03), within(1e-12));
    assertThat(flat.discount(1)).isCloseTo(Math.exp(-0.05), within(1e-15));
  }

  static List<String> described(Chain chain) {
    return chain.withRates(Rates.constant(0.05)).withDividend(0).entries().stream()
        .map(
            entry ->
                entry.listing().root() + entry.quote() + entry.listing().get(Listing.Field.VOLUME))
        .toList();
  }
}
