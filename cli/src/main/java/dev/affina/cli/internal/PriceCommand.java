package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.formats.ModelFiles;
import dev.affina.formats.internal.Documents;
import dev.affina.internal.Text;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prices options with a stored model. */
@Command(
    name = "price",
    description = {
      "Prices European options, with Greeks and an error bound.",
      "Given returns, each date is priced from the state filtered through its close; otherwise from"
          + " the model file's state. --out writes CSV, or JSON to a .json name."
    })
final class PriceCommand extends Action {

  @CommandLine.Parameters(paramLabel = "MODEL.json", description = "A model file.")
  Path file = Path.of("");

  @Mixin ContractOptions contracts = new ContractOptions();

  @Mixin ReturnsOptions data = new ReturnsOptions();

  @Option(
      names = "--engine",
      order = 40,
      paramLabel = "ID",
      description = "The integrator (default: fourier); 'affina models' lists them.")
  String engine = PricingOptions.defaults().integrator();

  @Option(
      names = "--tolerance",
      order = 41,
      paramLabel = "X",
      description = "The error allowed, as a fraction of spot (default: 1e-10).")
  double tolerance = PricingOptions.defaults().tolerance();

  @Override
  int run(Affina affina) {
    Model model = ModelFiles.read(affina, file, this::warn);
    model.warnings().forEach(this::warn);
    List<Valuation> valuations = price(model, contracts.quotes(data.rate, this::warn));
    warnOf(valuations, Valuation.Status.APPROXIMATE, "priced only approximately");
    boolean refused = warnOf(valuations, Valuation.Status.REFUSED, "not priced");
    Supplier<List<Map<String, Object>>> rows =
        () -> valuations.stream().map(Documents::valuation).toList();
    Supplier<Map<String, Object>> document =
        () -> {
          Map<String, Object> result = new LinkedHashMap<>();
          result.put("model", model.family().id());
          result.put("results", rows.get());
          result.put("warnings", warnings());
          return result;
        };
    print(document, () -> Tables.ofValuations(valuations).toString());
    save(document, rows);
    return refused ? Main.NUMERICAL_FAILURE : Main.DONE;
  }

  private List<Valuation> price(Model model, List<Quote> quotes) {
    PricingOptions options =
        PricingOptions.defaults().withIntegrator(engine).withTolerance(tolerance);
    if (data.given() || data.rates != null) {
      Returns returns = data.read();
      returns.warnings().forEach(this::warn);
      return model.price(quotes, model.filter(returns, data.apply(fitOptions())), options);
    }
    long dates = quotes.stream().map(Quote::date).distinct().count();
    if (dates > 1) {
      warn(
          "All "
              + dates
              + " quote dates are priced from the model file's one state; add --prices to give each"
              + " its own.");
    }
    return model.price(quotes, options);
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
