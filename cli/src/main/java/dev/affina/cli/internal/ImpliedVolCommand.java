package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.chain.Chain;
import dev.affina.chain.Entry;
import dev.affina.chain.Objection;
import dev.affina.chain.Panel;
import dev.affina.formats.internal.Documents;
import dev.affina.formats.internal.Json;
import dev.affina.internal.Text;
import dev.affina.option.Quote;
import dev.affina.pricing.Black;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Inverts Black's formula for each row of a file. */
@Command(
    name = "implied-vol",
    description = {
      "Gives each quote's implied volatility, or the reason why it has none.",
      "--out writes CSV, or JSON to a .json name."
    })
final class ImpliedVolCommand extends Action {

  @Mixin ChainOptions quotes = new ChainOptions();

  @Mixin RateOptions rates = new RateOptions();

  @Override
  int run(Affina affina) {
    Chain chain = quotes.read(rates);
    chain.warnings().forEach(this::warn);
    Panel panel = chain.panel();
    if (!panel.setAside().isEmpty()) {
      warn(
          Text.format(
              "%,d of %s have no implied volatility: %s.",
              panel.setAside().size(),
              Text.count(chain.entries().size(), "quote"),
              Text.counts(panel.counts())));
    }
    List<Map<String, Object>> rows = chain.entries().stream().map(ImpliedVolCommand::row).toList();
    report(Documents.panel(panel), rows, () -> Tables.of(rows).toString());
    return Main.DONE;
  }

  static Map<String, Object> row(Entry entry) {
    Optional<Quote> usable = entry.quote().filter(quote -> entry.objection().isEmpty());
    Map<String, Object> row = Documents.contract(entry);
    row.put("price", Json.nullable(entry.listing().price()));
    row.put("underlying", entry.quote().map(quote -> quote.market().spot()));
    row.put(
        "forward",
        entry.quote().map(quote -> quote.market().forward(quote.option().maturity().years())));
    row.put(
        "discount",
        entry.quote().map(quote -> quote.market().discount(quote.option().maturity().years())));
    row.put(
        "impliedVol",
        usable.map(
            quote ->
                Black.impliedVol(quote.option(), quote.market(), quote.price().orElseThrow())
                    .value()));
    row.put("status", entry.objection().map(Objection::cause).orElse("ok"));
    entry.objection().ifPresent(objection -> row.put("reason", objection.detail()));
    return row;
  }
}
