package dev.affina.formats.internal;

import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.chain.Listing.Field;
import dev.affina.option.OptionType;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a table with one option in each row. */
public final class OptionReader {

  /** A quote may lack these on any row. Every other column must be filled if it is there. */
  private static final Set<Field> MAY_BE_EMPTY =
      EnumSet.of(Field.PRICE, Field.BID, Field.ASK, Field.VOLUME);

  private final Table.Column strike;
  private final Table.Column type;
  private final Optional<Table.Column> date;
  private final Optional<Table.Column> expiry;
  private final Optional<Table.Column> root;
  private final Map<Field, Table.Column> numbers = new EnumMap<>(Field.class);

  // Rows share one object for each date and root, which saves much memory.
  private final Map<String, LocalDate> dates = new HashMap<>();
  private final Map<String, String> roots = new HashMap<>();

  private OptionReader(Table table) {
    strike = table.find("strike").orElseThrow(() -> table.missing("strike column", "add one"));
    type =
        table
            .find("type", "option_type")
            .orElseThrow(() -> table.missing("type column", "add one that holds call or put"));
    date = table.find("date", "quote_date");
    expiry = table.find("expiry", "expiration");
    root = table.find("root");
    for (Field field : Field.values()) {
      table.find(headers(field)).ifPresent(column -> numbers.put(field, column));
    }
    if (!numbers.containsKey(Field.STEPS)
        && !numbers.containsKey(Field.YEARS)
        && (date.isEmpty() || expiry.isEmpty())) {
      throw table.missing("maturity", "add a steps or years column, or date and expiry");
    }
  }

  public static Chain read(Path file) {
    return Table.read(
        file,
        table -> {
          OptionReader reader = new OptionReader(table);
          List<Listing> listings = new ArrayList<>();
          table.forEach(row -> listings.add(reader.listing(row)));
          return Chain.of(listings);
        });
  }

  private static String[] headers(Field field) {
    return switch (field) {
      case SPOT -> new String[] {"underlying", "spot"};
      case PRICE -> new String[] {"price", "mid"};
      default -> new String[] {field.name()};
    };
  }

  private Listing listing(Row row) {
    Map<Field, Double> fields = new EnumMap<>(Field.class);
    numbers.forEach(
        (field, column) -> {
          if (!MAY_BE_EMPTY.contains(field) || !row.text(column).isEmpty()) {
            fields.put(field, field == Field.STEPS ? row.wholeNumber(column) : row.number(column));
          }
        });
    Listing listing = Listing.of(type(row), row.positive(strike), fields);
    listing = date.isPresent() ? listing.withDate(date(row, date.get())) : listing;
    listing = expiry.isPresent() ? listing.withExpiry(date(row, expiry.get())) : listing;
    return root.isPresent()
        ? listing.withRoot(roots.computeIfAbsent(row.text(root.get()), first -> first))
        : listing;
  }

  private LocalDate date(Row row, Table.Column column) {
    return dates.computeIfAbsent(row.text(column), text -> row.date(column));
  }

  private OptionType type(Row row) {
    return switch (row.text(type).toLowerCase(Locale.ROOT)) {
      case "c", "call" -> OptionType.CALL;
      case "p", "put" -> OptionType.PUT;
      default -> throw row.invalid(type, "call, put, C or P");
    };
  }
}
