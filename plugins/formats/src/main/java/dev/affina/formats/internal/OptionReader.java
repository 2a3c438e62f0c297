package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a table with one option in each row. */
public final class OptionReader {

  private final Map<String, Double> defaults;
  private final Table.Column strike;
  private final Table.Column type;
  private final Map<String, Table.Column> optional = new HashMap<>();

  // Quotes of one expiry share these, which saves memory and makes them quick to group.
  private final Map<Maturity, Maturity> maturities = new HashMap<>();
  private final Map<Market, Market> markets = new HashMap<>();

  private OptionReader(Table table, Map<String, Double> defaults) {
    this.defaults = defaults;
    strike = table.find("strike").orElseThrow(() -> table.missing("strike column", "add one"));
    type =
        table
            .find("type")
            .orElseThrow(() -> table.missing("type column", "add one that holds call or put"));
    for (String name :
        List.of("date", "steps", "years", "forward", "discount", "rate", "dividend", "price")) {
      table.find(name).ifPresent(column -> optional.put(name, column));
    }
    table.find("underlying", "spot").ifPresent(column -> optional.put("spot", column));
    if (!has("steps") && !has("years")) {
      throw table.missing("steps or years column", "add one");
    }
    if (!has("spot")) {
      throw table.missing("underlying or spot column", "add one, or give the spot (--spot)");
    }
    if (!has("discount") && !has("rate")) {
      throw table.missing("discount or rate column", "add one, or give the rate (--rate)");
    }
  }

  public static List<Quote> read(Path file, Map<String, Double> defaults) {
    return Table.read(
        file,
        table -> {
          OptionReader reader = new OptionReader(table, defaults);
          List<Quote> quotes = new ArrayList<>();
          table.forEach(row -> quotes.add(reader.quote(row)));
          return List.copyOf(quotes);
        });
  }

  private Quote quote(Row row) {
    Maturity maturity = maturities.computeIfAbsent(maturity(row), first -> first);
    Market market = markets.computeIfAbsent(market(row, maturity.years()), first -> first);
    Quote quote = Quote.of(new European(type(row), row.positive(strike), maturity), market);
    quote = has("date") ? quote.withDate(row.date(requireNonNull(optional.get("date")))) : quote;
    return has("price") ? quote.withPrice(number(row, "price")) : quote;
  }

  private OptionType type(Row row) {
    return switch (row.text(type).toLowerCase(Locale.ROOT)) {
      case "c", "call" -> OptionType.CALL;
      case "p", "put" -> OptionType.PUT;
      default -> throw row.invalid(type, "call, put, C or P");
    };
  }

  private Maturity maturity(Row row) {
    if (!has("steps")) {
      return Maturity.ofYears(number(row, "years"));
    }
    int steps = row.wholeNumber(requireNonNull(optional.get("steps")));
    return has("years") ? new Maturity(steps, number(row, "years")) : Maturity.ofSteps(steps);
  }

  private Market market(Row row, double years) {
    double spot = number(row, "spot");
    Market flat =
        Market.of(
            spot,
            has("discount") ? 0 : number(row, "rate"),
            has("dividend") ? number(row, "dividend") : 0);
    double discount = has("discount") ? number(row, "discount") : flat.discount(years);
    return Market.ofForward(
        spot,
        has("forward")
            ? number(row, "forward")
            : flat.forward(years) * flat.discount(years) / discount,
        discount);
  }

  private boolean has(String name) {
    return optional.containsKey(name) || defaults.containsKey(name);
  }

  private double number(Row row, String name) {
    Table.Column column = optional.get(name);
    return column != null ? row.number(column) : requireNonNull(defaults.get(name));
  }
}
