package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.chain.Chain;
import dev.affina.chain.Entry;
import dev.affina.chain.Objection;
import dev.affina.chain.QuoteFilter;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prices options with a stored model. */
@Command(
    name = "price",
    description = {
      "Prices European options, with Greeks and an error bound.",
      "Given returns, each date is priced from the state filtered through its close; otherwise from"
          + " the model file's state. --out writes CSV, or JSON to a .json name."
    })
final class PriceCommand extends Action {

  @Mixin StoredModel stored = new StoredModel();

  @Mixin ContractOptions contracts = new ContractOptions();

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Mixin EngineOptions engine = new EngineOptions();

  @Override
  int run(Affina affina) {
    Model model = stored.read(affina, this::warn);
    Chain chain = contracts.read(data.rates, this::warn);
    chain.warnings().forEach(this::warn);
    Optional<Returns> returns = data.given() ? Optional.of(data.read()) : Optional.empty();
    List<Entry> entries =
        returns.map(series -> withinDates(chain.entries(), series)).orElse(chain.entries());
    List<Quote> quotes = entries.stream().flatMap(entry -> entry.quote().stream()).toList();
    warnOfSkipped(entries, quotes.size());
    List<Valuation> valuations = price(model, quotes, returns);
    warnOf(valuations, Valuation.Status.APPROXIMATE, "priced only approximately");
    boolean refused = warnOf(valuations, Valuation.Status.REFUSED, "not priced");

    Iterator<Valuation> next = valuations.iterator();
    List<Map<String, Object>> rows =
        entries.stream()
            .map(entry -> Documents.valuation(entry, entry.quote().map(quote -> next.next())))
            .toList();
    report(
        Json.object("model", model.family().id()),
        rows,
        () -> Tables.ofValuations(rows, quotes.get(0).market().spot()).toString());
    return refused ? Main.NUMERICAL_FAILURE : Main.DONE;
  }

  private List<Valuation> price(Model model, List<Quote> quotes, Optional<Returns> returns) {
    if (returns.isPresent()) {
      returns.get().warnings().forEach(this::warn);
      return model.price(
          quotes, model.filter(returns.get(), data.apply(fitOptions())), engine.options());
    }
    long dates = quotes.stream().map(Quote::date).distinct().count();
    if (dates > 1) {
      warn(
          "All "
              + dates
              + " quote dates are priced from the model file's one state; add --prices to give each"
              + " its own.");
    }
    return model.price(quotes, engine.options());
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

  /** Warns of the valuations with a status, and returns whether there are any. */
  private boolean warnOf(List<Valuation> valuations, Valuation.Status status, String outcome) {
    List<Valuation> affected =
        valuations.stream().filter(valuation -> valuation.status() == status).toList();
    if (!affected.isEmpty()) {
      warn(
          Text.format(
              "%,d of %s %s%s: %s",
              affected.size(),
              Text.count(valuations.size(), "option"),
              outcome,
              affected.size() > 1 ? "; the first" : "",
              Text.clause(affected.get(0).reason().orElse(null))));
    }
    return !affected.isEmpty();
  }
}
