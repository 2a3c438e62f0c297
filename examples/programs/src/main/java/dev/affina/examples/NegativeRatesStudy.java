package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Objective;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * Recchioni, Sun and Tedeschi (2017): Heston's model, with a given rate and with one that may turn
 * negative, is calibrated to one date's options and then prices the next date's.
 */
public final class NegativeRatesStudy {
  private NegativeRatesStudy() {}

  public static void main(String[] files) {
    if (files.length != 1) {
      System.err.println("Give one file: options on two dates or more. The last two are used.");
      System.exit(2);
    }
    Panel all = MarketData.options(Path.of(files[0])).panel().filtered(QuoteFilter.outOfTheMoney());
    List<LocalDate> dates = all.dates();
    if (dates.size() < 2) {
      System.err.println("The file has quotes on fewer than two dates.");
      System.exit(2);
    }
    LocalDate first = dates.get(dates.size() - 2);
    LocalDate next = dates.get(dates.size() - 1);

    Affina affina = Affina.create();
    System.out.printf("IVRMSE, %% %s %s%n", first, next);
    for (String id : List.of("heston", "hhw")) {
      Fit fit =
          affina
              .model(id)
              .calibrate(
                  all.filtered(QuoteFilter.between(first, first)),
                  FitOptions.defaults().withObjective(Objective.RELATIVE_IV));
      PricingErrors ahead = fit.model().evaluate(all.filtered(QuoteFilter.between(next, next)));
      System.out.printf(
          Locale.ROOT,
          "%-9s %10.3f %10.3f%n",
          id,
          fit.pricingErrors().orElseThrow().ivrmse(),
          ahead.ivrmse());
      fit.warnings().forEach(warning -> System.err.println(id + ": " + warning));
    }
  }
}
