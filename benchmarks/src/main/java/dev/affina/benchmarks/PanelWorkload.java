package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.Filtering;
import dev.affina.formats.MarketData;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** The 2019 quotes of the S&amp;P 500 panel, a fitted {@code cpc}, and each date's state. */
record PanelWorkload(Model model, Filtering states, List<Quote> quotes) {

  /** The accuracy asked of every contestant, as a fraction of spot. */
  static final double TOLERANCE = 1e-8;

  private static final int SAMPLE_STRIDE = 97;

  static PanelWorkload load() {

    Returns returns =
        MarketData.prices(Inputs.marketData("sp500_daily.csv"))
            .logReturns()
            .between(LocalDate.of(2002, 1, 2), LocalDate.of(2023, 12, 29))
            .withRates(MarketData.rates(Inputs.marketData("tbill_3m_dtb3_daily.csv")));
    Fit fit = Affina.create().model("cpc").fit(returns);
    List<Quote> quotes =
        MarketData.options(Inputs.marketData("spx_panel.csv")).quotes().stream()
            .filter(quote -> quote.date().orElseThrow().getYear() == 2019)
            .toList();
    return new PanelWorkload(fit.model(), fit.filtering(), List.copyOf(quotes));
  }

  /** Prices, Greeks and error bounds of every quote, through the public API. */
  List<Valuation> price() {
    return model.price(quotes, states, PricingOptions.defaults().withTolerance(TOLERANCE));
  }

  /** The indices of the quotes on which the slow baseline is timed, spread over the panel. */
  int[] sample() {
    return IntStream.iterate(0, i -> i < quotes.size(), i -> i + SAMPLE_STRIDE).toArray();
  }

  double baselinePrice(int index) {
    Quote quote = quotes.get(index);
    return new TextbookCpc(model.parameters(), states.stateOn(quote.date().orElseThrow()))
        .price(quote, TOLERANCE);
  }
}
