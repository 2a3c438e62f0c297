package dev.affina.examples;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.FuturesErrors;
import dev.affina.data.FuturesPanel;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Chapter 4 of Tezza's thesis: factor models are fitted to every second futures contract, and
 * scored on those in between.
 */
public final class CommodityStudy {
  private CommodityStudy() {}

  public static void main(String[] arguments) {
    if (arguments.length < 3) {
      System.err.println(
          "Give a file of futures prices, one of days to maturity, and models such as schwartz-2f"
              + " srv-4f.");
      System.exit(2);
    }
    FuturesPanel all =
        MarketData.futures(Path.of(arguments[0]), Path.of(arguments[1]))
            .withRate(0.02)
            .withNonPositiveAsMissing();
    FuturesPanel fitted = everySecond(all, 1);
    FuturesPanel heldOut = everySecond(all, 2);

    Affina affina = Affina.create();
    System.out.println("model                       BIC  held-out MAPE, %");
    for (String id : List.of(arguments).subList(2, arguments.length)) {
      Fit fit = affina.model(id).fit(fitted);
      FuturesErrors errors = FuturesErrors.of(fit.model(), fit.states(), heldOut);
      System.out.printf(Locale.ROOT, "%-18s %12.1f %17.3f%n", id, fit.bic(), errors.all().mape());
      fit.warnings().forEach(warning -> System.err.println(id + ": " + warning));
    }
  }

  /** The nearest contract, at index 0, is erratic close to expiry and is in neither set. */
  private static FuturesPanel everySecond(FuturesPanel panel, int first) {
    return panel.select(
        IntStream.iterate(first, i -> i < panel.contracts().size(), i -> i + 2)
            .mapToObj(i -> panel.contracts().get(i).name())
            .toList());
  }
}
