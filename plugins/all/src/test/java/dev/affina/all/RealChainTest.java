package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.chain.Entry;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.chain.TradingCalendar;
import dev.affina.data.Rates;
import dev.affina.formats.MarketData;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The panel builder against a panel that was derived independently from the same chains. */
class RealChainTest {

  @Test
  void theCalendarHasExactlyTheDaysOnWhichTheIndexClosed() {
    List<LocalDate> closes =
        MarketData.prices(Fixtures.marketData("sp500_daily.csv")).dates().stream()
            .filter(date -> date.getYear() >= 1971)
            .toList();
    assertThat(
            closes
                .get(0)
                .datesUntil(closes.get(closes.size() - 1).plusDays(1))
                .filter(TradingCalendar.NYSE::isOpen)
                .toList())
        .isEqualTo(closes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spx_chain_2024-01-05.csv",
        "spx_chain_2022-06-10.csv",
        "spx_options_wednesdays_2019.csv"
      })
  void rawChainsGiveThePanelsStepsAndForwards(String file) {
    Rates yields = MarketData.rates(Fixtures.marketData("treasury_3m_dgs3mo_daily.csv"));
    Panel built =
        MarketData.options(Fixtures.marketData(file))
            .withRates(yields)
            .panel()
            .filtered(QuoteFilter.root("SPX"));
    Function<Entry, List<?>> expiry =
        entry -> List.of(entry.listing().date(), entry.listing().expiry());
    Map<List<?>, Quote> ours =
        built.entries().stream()
            .collect(
                Collectors.toMap(
                    expiry, entry -> entry.quote().orElseThrow(), (first, second) -> first));
    List<Entry> expected =
        MarketData.options(Fixtures.marketData("spx_panel.csv"))
            .panel()
            .filtered(
                QuoteFilter.between(
                    built.dates().get(0), built.dates().get(built.dates().size() - 1)))
            .entries();
    assertThat(expected).hasSizeGreaterThan(1000);
    for (Entry entry : expected) {
      Quote theirs = entry.quote().orElseThrow();
      Quote quote = ours.get(expiry.apply(entry));
      assertThat(quote.option().maturity().steps()).isEqualTo(theirs.option().maturity().steps());
      assertThat(quote.market().discount(0)).isCloseTo(theirs.market().discount(0), within(1e-8));
      assertThat(quote.market().forward(0))
          .isCloseTo(theirs.market().forward(0), withinPercentage(0.05));
    }
  }
}
