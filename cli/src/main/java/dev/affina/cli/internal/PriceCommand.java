package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.chain.Chain;
import dev.affina.chain.Entry;
import dev.affina.chain.Objection;
import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.States;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.Black;
import dev.affina.simulation.Simulation;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prices options with a stored model. */
@Command(
    name = "price",
    description = {
      "Prices options, with Greeks and an error bound: by the model's transform if it has one, else"
          + " by simulation.",
      "Given returns, each date is priced from the state filtered through its close; otherwise from"
          + " the model file's state. --out writes CSV, or JSON to a .json name."
    })
final class PriceCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Mixin ContractOptions contracts = new ContractOptions();

  @Mixin PayoffOptions payoffs = new PayoffOptions();

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin EngineOptions engine = new EngineOptions();

  @Mixin PathOptions paths = new PathOptions();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    contracts.completeFor(model, data.rates, this::warn);
    Chain chain = contracts.read(data.rates, warnOfRounding(model));
    chain.warnings().forEach(this::warn);
    Optional<Returns> returns = data.given() ? Optional.of(data.read()) : Optional.empty();
    List<Entry> entries =
        returns.map(series -> withinDates(chain.entries(), series)).orElse(chain.entries());
    List<Quote> quotes = entries.stream().flatMap(entry -> entry.quote().stream()).toList();
    warnOfSkipped(entries, quotes.size());
    if (model.family().hasOwnRate()
        && !model.family().modelsFutures()
        && contracts.chain.file == null) {
      quotes.stream().findFirst().ifPresent(quote -> warnOfOwnRate(model, quote));
    }
    Optional<States> states = states(model, quotes, returns);
    Function<Quote, Simulation> simulation =
        quote ->
            states
                .map(known -> model.withState(known.stateFor(quote.date())))
                .orElse(model)
                .simulation(quote.option().maturity(), quote.market(), paths.options(this));
    List<Map<String, Object>> rows =
        payoffs.dependsOnPath()
            ? entries.stream().map(entry -> pathRow(entry, simulation)).toList()
            : europeanRows(model, entries, quotes, states);
    for (int i = 0; payoffs.benchmarks && i < rows.size(); i++) {
      Map<String, Object> row = rows.get(i);
      entries
          .get(i)
          .quote()
          .ifPresent(quote -> row.putAll(benchmarks(quote, simulation.apply(quote), returns)));
    }
    illustrate(model, quotes, states);
    warnOf(rows, Valuation.Status.APPROXIMATE, "priced only approximately");
    boolean refused = warnOf(rows, Valuation.Status.REFUSED, "not priced");
    report(
        Json.object("model", model.family().id()),
        rows,
        () -> Tables.ofValuations(rows, quotes.get(0).market().spot()).toString());
    return refused ? Main.NUMERICAL_FAILURE : Main.DONE;
  }

  private void illustrate(Model model, List<Quote> quotes, Optional<States> states) {
    illustrate(
        report -> {
          Optional<LocalDate> last =
              quotes.stream()
                  .flatMap(quote -> quote.date().stream())
                  .max(Comparator.naturalOrder());
          Model then = states.map(known -> model.withState(known.stateFor(last))).orElse(model);
          Panel quoted =
              Panel.of(quotes.stream().filter(quote -> quote.date().equals(last)).toList());
          return (quoted.size() == 0 || contracts.futuresLag > 0
                  ? report
                  : report.withSmiles(then.evaluate(quoted)))
              .withSurfaces(then);
        });
  }

  private Optional<States> states(Model model, List<Quote> quotes, Optional<Returns> returns) {
    returns.ifPresent(series -> series.warnings().forEach(this::warn));
    long dates = quotes.stream().map(Quote::date).distinct().count();
    if (returns.isEmpty() && dates > 1) {
      warn(
          "All "
              + dates
              + " quote dates are priced from the model file's one state; add --prices to give each"
              + " its own.");
    }
    return returns.map(series -> model.filter(series, data.apply(fitOptions())));
  }

  private List<Map<String, Object>> europeanRows(
      Model model, List<Entry> entries, List<Quote> quotes, Optional<States> states) {
    PricingOptions options =
        engine.options().withSimulation(paths.options(this)).withFuturesLag(contracts.futuresLag);
    List<Valuation> valuations =
        states.isPresent()
            ? model.price(quotes, states.get(), options)
            : model.price(quotes, options);
    if (paths.given()
        && !payoffs.benchmarks
        && valuations.stream().allMatch(valuation -> valuation.standardError().isEmpty())) {
      warn(
          "These prices are not simulated, so the options for paths have no effect; add --engine"
              + " monte-carlo.");
    }
    Iterator<Valuation> next = valuations.iterator();
    return entries.stream()
        .map(entry -> Documents.valuation(entry, entry.quote().map(quote -> next.next())))
        .toList();
  }

  private Map<String, Object> pathRow(Entry entry, Function<Quote, Simulation> simulation) {
    Map<String, Object> row = Documents.valuation(entry, Optional.empty());
    entry
        .quote()
        .ifPresent(
            quote -> {
              Simulation.Price result =
                  simulation.apply(quote).price(payoffs.payoff(quote.option()));
              double error = result.price().standardError();
              row.remove("reason");
              row.putAll(
                  Json.object(
                      "price",
                      result.price().value(),
                      "errorBound",
                      3 * error,
                      "standardError",
                      error,
                      "status",
                      Text.id(Valuation.Status.OK)));
              if (result.negativeVariancePaths() > 0) {
                row.putAll(
                    Json.object(
                        "status",
                        Text.id(Valuation.Status.APPROXIMATE),
                        "reason",
                        "The variance turned negative, and was taken as zero, on "
                            + Text.count(result.negativeVariancePaths(), "path")
                            + "."));
              }
            });
    return row;
  }

  private static Map<String, Object> benchmarks(
      Quote quote, Simulation simulation, Optional<Returns> returns) {
    European option = quote.option();
    Simulation.Benchmarks shortcuts = simulation.benchmarks(option.type(), option.strike());
    Map<String, Object> fields =
        Json.object("plugIn", shortcuts.plugIn(), "hullWhite", shortcuts.hullWhite().value());
    returns
        .map(series -> quote.date().map(date -> series.between(LocalDate.MIN, date)).orElse(series))
        .ifPresent(
            known ->
                fields.put(
                    "historical",
                    Black.price(
                        option, quote.market(), option.maturity().volatilityOf(known.variance()))));
    return fields;
  }

  /** Takes the quote away from each row whose date has no filtered state. */
  private static List<Entry> withinDates(List<Entry> entries, Returns returns) {
    QuoteFilter filter = QuoteFilter.within(returns);
    Predicate<Entry> within = filter.rule().apply(entries);
    Optional<Objection> objection =
        Optional.of(
            new Objection(
                filter.cause(),
                "None of the returns ("
                    + Text.span(returns.size(), returns.dates())
                    + ") ends on the quote date."));
    return entries.stream()
        .map(
            entry ->
                entry.quote().isEmpty() || within.test(entry)
                    ? entry
                    : new Entry(entry.listing(), Optional.empty(), objection))
        .toList();
  }

  private void warnOfSkipped(List<Entry> entries, int left) {
    String counts =
        Text.counts(
            Objection.count(entries.stream().filter(entry -> entry.quote().isEmpty()).toList()));
    if (left == 0) {
      throw new InvalidInputException(
          "No option is left to price (" + counts + "); check the dates.");
    }
    if (left < entries.size()) {
      warn("Skipped " + counts + ".");
    }
  }

  /** Warns of the rows with a status, and returns whether there are any. */
  private boolean warnOf(List<Map<String, Object>> rows, Valuation.Status status, String outcome) {
    List<Map<String, Object>> affected =
        rows.stream().filter(row -> Text.id(status).equals(row.get("status"))).toList();
    if (!affected.isEmpty()) {
      warn(
          Text.format(
              "%,d of %s %s%s: %s",
              affected.size(),
              Text.count(rows.size(), "option"),
              outcome,
              affected.size() > 1 ? "; the first" : "",
              Text.clause(String.valueOf(affected.get(0).get("reason")))));
    }
    return !affected.isEmpty();
  }

  /** The forward that is priced is the market's prepaid forward over the model's own bond. */
  private void warnOfOwnRate(Model model, Quote quote) {
    Maturity maturity = quote.option().maturity();
    double bond = model.curve(List.of(maturity), quote.market()).get(0).bond();
    double gap = quote.market().discount(maturity.years()) / bond - 1;
    if (Math.abs(gap) > 1e-5 && (contracts.future || data.rates.constant != null)) {
      warn(
          Text.format(
              "This model discounts at its own rate, so its forward is %+.3f%% off the one given;"
                  + " give --rate %.6f to match them.",
              100 * gap, -Math.log(bond) / maturity.years()));
    }
  }
}
