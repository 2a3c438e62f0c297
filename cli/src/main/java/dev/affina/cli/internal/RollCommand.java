package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.RollingPricing;
import dev.affina.chain.Chain;
import dev.affina.chain.Entry;
import dev.affina.chain.Listing;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prices one contract day after day, refitting each time. */
@Command(
    name = "roll",
    description = {
      "Prices one contract on each date from a fit to the window of returns up to that close,"
          + " beside three Black-Scholes benchmarks.",
      "Give its quotes as --options, or the contract as --strike, --expiry and --start with"
          + " --prices. --out writes CSV, or JSON to a .json name."
    })
final class RollCommand extends Action {

  private static final List<String> CONTESTANTS =
      List.of("price", "historical", "plugIn", "hullWhite");

  @CommandLine.Parameters(
      paramLabel = "MODEL",
      description = "A model's id; 'affina models' lists them.")
  String model = "";

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin SettingOptions settings = new SettingOptions();

  @Mixin SearchOptions search = new SearchOptions();

  @Mixin ChainOptions chain = new ChainOptions();

  @Mixin EngineOptions engine = new EngineOptions();

  @Mixin PathOptions paths = new PathOptions();

  @Option(
      names = "--window",
      order = 19,
      paramLabel = "N",
      description = "The returns in each fit (default: 252).")
  int window = Returns.STEPS_PER_YEAR;

  @Option(names = "--strike", order = 34, paramLabel = "K", description = "The contract's strike.")
  @Nullable Double strike;

  @Option(
      names = "--expiry",
      order = 35,
      paramLabel = "DATE",
      description = "The contract's expiry.")
  @Nullable LocalDate expiry;

  @Option(
      names = "--type",
      order = 36,
      paramLabel = "call|put",
      description = "The contract's type (default: call).")
  @Nullable OptionType type;

  @Option(
      names = "--start",
      order = 37,
      paramLabel = "DATE",
      description = "The first date on which to price.")
  @Nullable LocalDate start;

  @Override
  int run(Affina affina) {
    ModelFamily family = affina.model(model).withSettings(settings.given());
    FitOptions options =
        search
            .apply(data.apply(fitOptions()))
            .withPricing(engine.options().withSimulation(paths.options(this)));
    List<Quote> quotes = quotes();
    Returns returns = data.read(all -> inWindows(all, quotes));
    returns.warnings().forEach(this::warn);
    List<RollingPricing.Day> days = RollingPricing.run(family, returns, quotes, window, options);
    List<RollingPricing.Failed> failed =
        days.stream()
            .filter(RollingPricing.Failed.class::isInstance)
            .map(RollingPricing.Failed.class::cast)
            .toList();
    if (failed.size() == days.size()) {
      throw new InvalidInputException(
          "No date could be priced: " + Text.clause(failed.get(0).reason()));
    }
    if (!failed.isEmpty()) {
      warn(
          failed.size()
              + " of "
              + days.size()
              + " dates have no price; the first: "
              + Text.clause(failed.get(0).reason()));
    }
    List<Map<String, Object>> rows = days.stream().map(RollCommand::row).toList();
    long unconverged =
        days.stream()
            .filter(day -> day instanceof RollingPricing.Priced priced && !priced.fit().converged())
            .count();
    if (unconverged > 0) {
      warn("The fit did not converge on " + Text.count(unconverged, "date") + ".");
    }
    Map<String, Double> errors = errors(rows);
    illustrate(
        new RowFigures(rows, "date")
            .of(
                "Prices",
                List.of(Stream.concat(Stream.of("market"), CONTESTANTS.stream()).toList())));
    report(
        Json.object("model", family.id(), "window", window, "rmse", errors),
        rows,
        () ->
            Tables.of(rows, 6)
                + (errors.isEmpty()
                    ? ""
                    : "\nRoot mean square error from the market: " + Text.values(errors) + "\n"));
    return unconverged > 0 ? Main.NUMERICAL_FAILURE : Main.DONE;
  }

  private Returns inWindows(Returns all, List<Quote> quotes) {
    LocalDate firstQuote = quotes.get(0).date().orElse(LocalDate.MIN);
    long unused =
        all.dates().stream().filter(date -> !date.isAfter(firstQuote)).count()
            - Math.max(1, window);
    return unused > 0
        ? all.between(
            all.dates().get((int) unused),
            quotes.get(quotes.size() - 1).date().orElse(LocalDate.MAX))
        : all;
  }

  /** The contract's quotes before its expiry, oldest first. */
  private List<Quote> quotes() {
    Chain all =
        chain.file != null
            ? chain.read(data.rates)
            : chain.complete(Chain.of(listings()).withRates(Rates.constant(0)), data.rates);
    all.warnings().forEach(this::warn);
    List<Entry> entries = all.entries().stream().filter(this::isWanted).toList();
    long contracts =
        entries.stream()
            .map(
                entry ->
                    List.of(
                        entry.listing().type(), entry.listing().strike(), entry.listing().expiry()))
            .distinct()
            .count();
    if (contracts != 1) {
      throw new InvalidInputException(
          "The quotes hold "
              + Text.count(contracts, "such contract")
              + ", not one; choose it with --strike, --expiry and --type.");
    }
    // A price that cannot be trusted is left out of the errors, but the date is still priced.
    return entries.stream()
        .map(
            entry ->
                entry.objection().isEmpty()
                    ? entry.quote().orElseThrow()
                    : entry.quote().orElseThrow().withoutPrice())
        .sorted(Comparator.comparing(quote -> quote.date().orElse(LocalDate.MAX)))
        .toList();
  }

  private boolean isWanted(Entry entry) {
    Listing listing = entry.listing();
    return entry.quote().filter(quote -> quote.option().maturity().steps() > 0).isPresent()
        && (strike == null || listing.strike() == strike)
        && (expiry == null || listing.expiry().equals(Optional.of(expiry)))
        && (type == null || listing.type() == type)
        && (start == null || !listing.date().orElse(LocalDate.MAX).isBefore(start));
  }

  private List<Listing> listings() {
    if (strike == null || expiry == null || start == null) {
      throw new InvalidInputException(
          "Say what to price: --options FILE, or --strike, --expiry and --start.");
    }
    Prices prices = data.closes();
    double[] closes = prices.closes();
    List<Listing> listings = new ArrayList<>();
    for (int t = 0; t < prices.dates().size(); t++) {
      if (!prices.dates().get(t).isBefore(start) && prices.dates().get(t).isBefore(expiry)) {
        listings.add(
            Listing.of(
                    type == null ? OptionType.CALL : type,
                    strike,
                    Map.of(Listing.Field.SPOT, closes[t]))
                .withDate(prices.dates().get(t))
                .withExpiry(expiry));
      }
    }
    return listings;
  }

  private static Map<String, Object> row(RollingPricing.Day day) {
    Quote quote = day.quote();
    Map<String, Object> row =
        Json.object(
            "date",
            quote.date(),
            "steps",
            quote.option().maturity().steps(),
            "spot",
            quote.market().spot());
    quote.price().ifPresent(price -> row.put("market", price));
    if (day instanceof RollingPricing.Priced priced) {
      Valuation valuation = priced.valuation();
      row.putAll(
          Json.object(
              "price",
              valuation.price(),
              "errorBound",
              valuation.errorBound(),
              "historical",
              Black.price(quote.option(), quote.market(), priced.historical())));
      row.putAll(
          Json.object(
              "plugIn",
              priced.benchmarks().plugIn(),
              "hullWhite",
              priced.benchmarks().hullWhite().value(),
              "status",
              priced.fit().converged() ? Text.id(valuation.status()) : "not converged"));
    } else if (day instanceof RollingPricing.Failed failed) {
      row.putAll(Json.object("status", "failed", "reason", failed.reason()));
    }
    return row;
  }

  private static Map<String, Double> errors(List<Map<String, Object>> rows) {
    Map<String, Double> errors = new LinkedHashMap<>();
    for (String name : CONTESTANTS) {
      rows.stream()
          .flatMapToDouble(
              row ->
                  row.get("market") instanceof Double market
                          && row.get(name) instanceof Double price
                      ? DoubleStream.of(Math.pow(price - market, 2))
                      : DoubleStream.empty())
          .average()
          .ifPresent(square -> errors.put(name, Math.sqrt(square)));
    }
    return errors;
  }
}
