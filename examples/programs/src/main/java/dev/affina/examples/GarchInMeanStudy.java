package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.ModelFamily;
import dev.affina.data.Prices;
import dev.affina.data.Returns;
import dev.affina.formats.MarketData;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.Black;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Qian and Xu (2023): GARCH with three forms of the mean is fitted to the last year of returns, and
 * prices a call by simulation, beside Black's price at that year's volatility.
 */
public final class GarchInMeanStudy {
  private GarchInMeanStudy() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("Give a file of prices, and the annual rate as a decimal.");
      System.exit(2);
    }
    double[] closes = MarketData.prices(Path.of(arguments[0])).closes();
    Returns year =
        Prices.of(Arrays.copyOfRange(closes, Math.max(0, closes.length - 253), closes.length))
            .logReturns();
    Market market = Market.of(closes[closes.length - 1], Double.parseDouble(arguments[1]));
    European call = European.call(market.spot(), Maturity.ofSteps(63));

    ModelFamily garch = Affina.create().model("garch");
    List<ModelFamily> forms =
        List.of(
            garch.withSetting("mean", "lognormal"),
            garch.withSetting("mean", "variance"),
            garch.withSetting("mean", "variance").withSetting("ar", "1"));
    System.out.println("An at-the-money call with 63 trading days to run");
    for (ModelFamily form : forms) {
      Fit fit = form.fit(year);
      System.out.println(
          "Model " + (forms.indexOf(form) + 1) + "  " + fit.model().price(call, market));
      fit.warnings().forEach(System.err::println);
    }
    double historical = call.maturity().volatilityOf(year.variance());
    System.out.printf(Locale.ROOT, "Black    %.4f%n", Black.price(call, market, historical));
  }
}
