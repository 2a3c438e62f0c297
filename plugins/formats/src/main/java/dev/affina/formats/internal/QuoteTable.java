package dev.affina.formats.internal;

import dev.affina.chain.Listing;
import dev.affina.chain.Listing.Field;
import dev.affina.chain.TradingCalendar;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.ReadOptions.DecimalMark;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Cboe's quote table in its three layouts: a call and a put in each row, below title rows that give
 * the spot and the time. The symbols give the contracts, as no spreadsheet respells them.
 */
final class QuoteTable {
  private static final Pattern TIME =
      Pattern.compile("(?i)(\\d\\d?):(\\d\\d)(?::\\d\\d)?\\W?([ap]m)?");
  private static final int OPENING_MINUTE = 9 * 60 + 30;
  private static final Account.Concern EARLY =
      new Account.Concern(
          "was saved before the market opened",
          "its spot is the last close, and if its quotes are too, give that date (--quote-date)");

  private final Table table;
  private final List<Side> sides;

  /** The symbol's column, and the columns to its right. */
  private record Side(Column symbol, Map<Field, Numbers> numbers) {}

  private QuoteTable(Table table, Column calls, Column puts) {
    this.table = table;
    List<Column> all = table.columns().all();
    if (calls.index() > puts.index()) {
      throw table
          .account()
          .error("The puts stand before the calls; keep the columns in Cboe's order.");
    }
    sides =
        List.of(
            side(all.subList(calls.index(), puts.index())),
            side(all.subList(puts.index(), all.size())));
  }

  /** Empty unless the table has columns named Calls and Puts. */
  static Optional<QuoteTable> of(Table table) {
    Function<String, Optional<Column>> named =
        key ->
            table.columns().all().stream().filter(column -> column.key().equals(key)).findFirst();
    return named
        .apply("calls")
        .flatMap(calls -> named.apply("puts").map(puts -> new QuoteTable(table, calls, puts)));
  }

  List<Listing> listings() {
    LocalDate date = table.options().quoteDate().orElseGet(this::stampedDate);
    OptionalDouble spot = spot();
    table.account().tell(spot.isPresent() ? "spot " + Text.number(spot.getAsDouble()) : "no spot");
    List<Listing> listings = new ArrayList<>();
    table.forEach(
        row -> {
          for (Side side : sides) {
            OptionSymbol symbol = OptionSymbol.in(row, side.symbol());
            Map<Field, Double> fields = new EnumMap<>(Field.class);
            spot.ifPresent(value -> fields.put(Field.SPOT, value));
            side.numbers().forEach((field, numbers) -> fields.put(field, numbers.orMissing(row)));
            fields.values().removeIf(value -> value.isNaN());
            listings.add(
                Listing.of(symbol.type(), symbol.strike(), fields)
                    .withDate(date)
                    .withExpiry(symbol.expiry())
                    .withRoot(symbol.root()));
          }
        });
    return listings;
  }

  private Side side(List<Column> columns) {
    Set<Column> others = new HashSet<>(table.columns().all());
    columns.forEach(others::remove);
    Map<Field, Numbers> numbers = new EnumMap<>(Field.class);
    for (Field field : List.of(Field.BID, Field.ASK, Field.VOLUME)) {
      Optional<Column> column =
          table.columns().find(Role.valueOf(field.name()).names(), "by removing the other", others);
      if (column.isEmpty() && field != Field.VOLUME) {
        throw table
            .columns()
            .missing(Text.id(field) + " after " + columns.get(0), "download the table again");
      }
      column.ifPresent(found -> numbers.put(field, Numbers.ofAmounts(table, found)));
    }
    return new Side(columns.get(0), numbers);
  }

  /** The second cell of the title that names the underlying: "1290.59" or "Last: 4697.24". */
  private OptionalDouble spot() {
    for (Row title : table.layout().titles()) {
      String text = Cells.trimmed(afterLabel(title.text(1)));
      if (stamp(title).isEmpty() && NumberText.isNumber(text)) {
        int vote = NumberText.vote(text);
        boolean comma =
            vote < 0 || (vote == 0 && table.decimalVotes() < 0 && !title.text(1).contains(":"));
        return OptionalDouble.of(
            NumberText.parse(text, comma ? DecimalMark.COMMA : DecimalMark.POINT));
      }
    }
    return OptionalDouble.empty();
  }

  /** A table saved on a weekend or a holiday shows the last trading day. */
  private LocalDate stampedDate() {
    for (Row title : table.layout().titles()) {
      Optional<LocalDate> stamp = stamp(title);
      if (stamp.isPresent()) {
        LocalDate date = stamp.get();
        while (!TradingCalendar.NYSE.isOpen(date)) {
          date = date.minusDays(1);
        }
        if (date.equals(stamp.get())) {
          warnIfEarly(title);
        } else {
          table.account().tell("saved on " + stamp.get() + ", when the market was closed");
        }
        return date;
      }
    }
    throw table
        .account()
        .error("No title row gives the date of the quotes; give it (--quote-date DATE).");
  }

  private void warnIfEarly(Row title) {
    Matcher time = TIME.matcher(Cells.plain(title.text(0) + " " + title.text(1)));
    if (time.find()) {
      int hour = Integer.parseInt(time.group(1));
      if (time.group(3) != null) {
        hour = hour % 12 + (time.group(3).equalsIgnoreCase("pm") ? 12 : 0);
      }
      if (60 * hour + Integer.parseInt(time.group(2)) < OPENING_MINUTE) {
        table.account().warn(EARLY, "at " + time.group().strip());
      }
    }
  }

  /** The comma in "January 7, 2024" splits the stamp if it has lost its quotes. */
  private static Optional<LocalDate> stamp(Row title) {
    String first = afterLabel(title.text(0)).strip();
    return Stream.of(first, first + " " + title.text(1))
        .map(DateText::of)
        .filter(written -> written != null && written.order() != null)
        .map(written -> written.in(ReadOptions.DateOrder.MDY, 2099))
        .filter(date -> date != null && date.getYear() > 1972)
        .findFirst();
  }

  private static String afterLabel(String text) {
    return text.replaceFirst("^\\p{L}+ ?:", "");
  }
}
