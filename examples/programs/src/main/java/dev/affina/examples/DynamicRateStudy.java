package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.LikelihoodRatio;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * Ballestra, D'Innocenzo and Guizzardi (2024): does the short rate's news move the variance of
 * returns, and does a random rate price options better?
 */
public final class DynamicRateStudy {
  private DynamicRateStudy() {}

  public static void main(String[] arguments) {
    if (arguments.length != 4) {
      System.err.println("Give files of prices, rates and options, and a first date.");
      System.exit(2);
    }
    Rates rates = MarketData.rates(Path.of(arguments[1]));
    Returns returns =
        MarketData.prices(Path.of(arguments[0]))
            .logReturns()
            .between(LocalDate.parse(arguments[3]), LocalDate.MAX)
            .withRates(rates);
    Panel panel =
        MarketData.options(Path.of(arguments[2]))
            .withRates(rates)
            .panel()
            .filtered(List.of(QuoteFilter.within(returns), QuoteFilter.outOfTheMoney()));

    Affina affina = Affina.create();
    Fit givenRate = affina.model("heston-nandi").fit(returns);
    Fit randomRate = affina.model("b-garch-dir").fit(returns);
    System.out.println(randomRate.summary());

    LikelihoodRatio test = LikelihoodRatio.of(givenRate, randomRate);
    System.out.printf(
        Locale.ROOT, "Likelihood ratio %.2f, p-value %.3f%n", test.statistic(), test.pValue());
    test.caution().ifPresent(System.out::println);
    for (Fit fit : List.of(givenRate, randomRate)) {
      System.out.printf(
          Locale.ROOT,
          "%-12s IVRMSE %.3f%%%n",
          fit.model().family(),
          fit.model().evaluate(panel, fit.states()).ivrmse());
    }
  }
}
