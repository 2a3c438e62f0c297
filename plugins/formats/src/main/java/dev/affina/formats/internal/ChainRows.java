package dev.affina.formats.internal;

import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.Reading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The quotes of one symbol on one date, or the first fault among them. */
public record ChainRows(String symbol, Optional<LocalDate> date, Supplier<Reading<Chain>> chain) {
  private static final Comparator<Listing> BY_CONTRACT =
      Comparator.<Listing, LocalDate>comparing(listing -> listing.expiry().orElse(LocalDate.MIN))
          .thenComparing(Listing::type)
          .thenComparingDouble(Listing::strike);

  /**
   * Each group's quotes are put in one order, so that no sum depends on the file's. A row that
   * cannot be read fails its own group or, if its date is the fault, one that has no date.
   */
  public static List<ChainRows> of(Table table) {
    Map<Key, List<Listing>> listings = new LinkedHashMap<>();
    Map<Key, InvalidInputException> faults = new LinkedHashMap<>();
    Function<Key, List<Listing>> group =
        key -> listings.computeIfAbsent(key, any -> new ArrayList<>());
    Optional<QuoteTable> cboe = QuoteTable.of(table);
    if (cboe.isPresent()) {
      cboe.get()
          .listings()
          .forEach(listing -> group.apply(new Key(listing.root(), listing.date())).add(listing));
    } else {
      OptionReader reader = new OptionReader(table);
      table.forEach(
          row -> group.apply(key(reader, row)).add(reader.listing(row)),
          (row, error) -> faults.putIfAbsent(key(reader, row), error));
    }
    faults.keySet().forEach(key -> listings.putIfAbsent(key, List.of()));
    Account file = table.account();
    return listings.entrySet().stream()
        .map(
            entry ->
                new ChainRows(
                    entry.getKey().symbol(),
                    entry.getKey().date(),
                    () -> {
                      if (faults.containsKey(entry.getKey())) {
                        throw faults.get(entry.getKey());
                      }
                      return OptionReader.reading(
                          file.of(entry.getKey().symbol()),
                          entry.getValue().stream().sorted(ChainRows::canonically).toList(),
                          "");
                    }))
        .toList();
  }

  private record Key(String symbol, Optional<LocalDate> date) {}

  private static Key key(OptionReader reader, Row row) {
    try {
      return new Key(reader.symbol(row), reader.day(row));
    } catch (InvalidInputException reportedWithTheRow) {
      return new Key(reader.symbol(row), Optional.empty());
    }
  }

  private static int canonically(Listing first, Listing second) {
    int order = BY_CONTRACT.compare(first, second);
    for (Listing.Field field : Listing.Field.values()) {
      order =
          order != 0
              ? order
              : Double.compare(first.get(field).orElse(0), second.get(field).orElse(0));
    }
    return order;
  }
}
