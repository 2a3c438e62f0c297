package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.BacktestOptions;
import dev.affina.Fit;
import dev.affina.ForecastOptions;
import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Csv;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.formats.internal.TextFiles;
import dev.affina.internal.Text;
import dev.affina.option.OptionType;
import dev.affina.option.Valuation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The main job from end to end, with no input. */
@Command(
    name = "demo",
    description = {
      "Fits a model to a simulated sample and prices options with it.",
      "It writes a report with figures, to "
          + DemoCommand.PAGE
          + " unless --report names another file. --out writes the fitted model file."
    })
final class DemoCommand extends Action {

  static final String PAGE = "affina-demo.html";
  private static final double SPOT = 100;

  @Option(
      names = "--sample",
      order = 1,
      paramLabel = "FILE",
      description = "Write the simulated prices as CSV, to try the other commands on.")
  @Nullable Path sample;

  @Override
  int run(Affina affina) {
    Prices prices = DemoSample.prices(seed);
    if (sample != null) {
      TextFiles.write(sample, Csv.write(rows(prices)));
    }
    Fit fit =
        affina
            .model(DemoSample.MODEL)
            .fit(prices.logReturns().withRates(Rates.constant(DemoSample.RATE)), fitOptions());
    Chain chain = Chain.of(listings()).withSpot(SPOT).withRates(Rates.constant(DemoSample.RATE));
    Iterator<Valuation> valuations = fit.model().price(chain.quotes()).iterator();
    List<Map<String, Object>> results =
        chain.entries().stream()
            .map(entry -> Documents.valuation(entry, Optional.of(valuations.next())))
            .toList();
    fit.warnings().forEach(this::warn);
    addReport(fit);
    print(
        () -> {
          Map<String, Object> document = Documents.fit(fit);
          document.put("results", results);
          return document;
        },
        () ->
            "Fitting to prices simulated with\n  "
                + Text.values(DemoSample.TRUTH.toMap())
                + "\n\n"
                + fit.table()
                + "\nOptions from the last close, at spot 100 and rate "
                + Text.number(DemoSample.RATE)
                + ":\n"
                + Tables.ofValuations(results, SPOT)
                + "\n"
                + "Next, with your own closes: affina fit cpc --prices FILE.csv --out"
                + " cpc.json\n");
    if (out != null) {
      ModelFiles.write(out, fit);
    }
    return fit.converged() ? Main.DONE : Main.NUMERICAL_FAILURE;
  }

  private void addReport(Fit fit) {
    illustrate(
        report ->
            report
                .withFigures(fit)
                .withForecasts(
                    fit.forecast(ForecastOptions.defaults().withSteps(1, 2, 5, 10, 21, 42, 63))));
    BacktestOptions once =
        BacktestOptions.defaults().withRefit(Integer.MAX_VALUE).withFit(fitOptions());
    illustrate(
        report ->
            report.withBacktest(
                DemoSample.MODEL + ", fitted to the first 60%",
                fit.model().family().backtest((Returns) fit.data(), once)));
    if (page == null && !json) {
      try {
        TextFiles.checkWritable(Path.of(PAGE));
        page = Path.of(PAGE);
      } catch (InvalidInputException e) {
        warn("There is no report: " + Text.clause(e.getMessage()));
      }
    }
  }

  private static List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    for (double steps : new double[] {21, 252}) {
      for (double strike = 90; strike <= 110; strike += 5) {
        listings.add(
            Listing.of(
                strike < SPOT ? OptionType.PUT : OptionType.CALL,
                strike,
                Map.of(Listing.Field.STEPS, steps)));
      }
    }
    return listings;
  }

  private static List<Map<String, Object>> rows(Prices prices) {
    double[] closes = prices.closes();
    return IntStream.range(0, closes.length)
        .mapToObj(t -> Json.object("date", prices.dates().get(t), "close", closes[t]))
        .toList();
  }
}
