package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.MarketData;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Ballestra, D'Innocenzo and Tezza (2024): three component models are fitted to returns, and
 * compared on how often their variance turns negative and on how well they price options.
 */
public final class PositiveComponentsStudy {
  private PositiveComponentsStudy() {}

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
            .filtered(
                List.of(
                    QuoteFilter.within(returns),
                    QuoteFilter.days(14, 365),
                    QuoteFilter.outOfTheMoney()));

    Affina affina = Affina.create();
    System.out.println("model  log-likelihood  negative paths of 10,000  IVRMSE, %");
    for (String id : List.of("cjow", "op", "cpc")) {
      Fit fit = affina.model(id).fit(returns);
      Simulation year =
          fit.model()
              .simulation(
                  Maturity.ofSteps(252),
                  Market.of(100, 0),
                  SimulationOptions.defaults().withPaths(10_000));
      long negative = year.horizons(Measure.PHYSICAL).get(251).negativeVariancePaths();
      // Each date's options are priced from the state filtered up to that close.
      PricingErrors errors = fit.model().evaluate(panel, fit.states());
      System.out.printf(
          Locale.ROOT,
          "%-5s %15.2f %25d %10.3f%n",
          id,
          fit.logLikelihood(),
          negative,
          errors.ivrmse());
      Stream.concat(fit.warnings().stream(), errors.warnings().stream())
          .forEach(warning -> System.err.println(id + ": " + warning));
    }
  }
}
