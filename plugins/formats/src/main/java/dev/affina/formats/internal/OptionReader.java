package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.chain.Listing.Field;
import dev.affina.formats.Reading;
import dev.affina.internal.Text;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one option in each row, or one of Cboe's. */
public final class OptionReader {
  /** A quote may lack these on any row. Every other column must be filled if it is there. */
  private static final Set<Field> MAY_BE_MISSING =
      EnumSet.of(Field.PRICE, Field.BID, Field.ASK, Field.VOLUME);

  private static final Set<Field> ANNUAL = EnumSet.of(Field.RATE, Field.DIVIDEND);
  private static final Account.Concern REPEATED =
      new Account.Concern(
          "quotes an option more than once on a date", "each row counts as a quote of its own");

  private final Table table;
  private final Columns columns;
  private final @Nullable Column symbol;
  private final @Nullable Column type;
  private final @Nullable Column date;
  private final @Nullable Column expiry;
  private final @Nullable Column root;
  private final Optional<Column> otherSymbol;
  private final @Nullable Numbers strikes;
  private final double perStrike;
  private final List<Measure> measures = new ArrayList<>();
  private final Dates dates;
  private final Map<Field, Double> fields = new EnumMap<>(Field.class);

  // Each spelling is worked out once, and rows share one object for each root.
  private final Map<String, String> roots = new HashMap<>();
  private final Map<String, String> typeKeys = new HashMap<>();

  /** A column of numbers, and how many of its units make one of the field's. */
  private record Measure(Field field, Numbers numbers, double unit) {}

  OptionReader(Table table) {
    this.table = table;
    columns = table.columns();
    Row first = table.layout().sample().get(0);
    Optional<Column> named = columns.find(Role.CONTRACT).or(() -> columns.find(Role.SYMBOL));
    symbol = named.filter(column -> OptionSymbol.of(first.text(column)) != null).orElse(null);
    type = columns.find(Role.TYPE).orElse(null);
    date = columns.find(Role.DATE).orElse(null);
    expiry = columns.find(Role.EXPIRY).filter(column -> !holdsCounts(column)).orElse(null);
    root =
        columns
            .find(Role.ROOT)
            .or(() -> columns.find(Role.SYMBOL).filter(this::holdsTickers))
            .orElse(null);
    otherSymbol = columns.find(Role.SYMBOL);
    Optional<Column> strike = columns.find(Role.STRIKE);
    strikes = strike.map(column -> Numbers.ofAmounts(table, column)).orElse(null);
    boolean isOptionMetrics =
        columns.all().stream()
            .map(Column::key)
            .toList()
            .containsAll(List.of("cpflag", "strikeprice", "bestoffer"));
    perStrike = isOptionMetrics && strike.orElseThrow().key().equals("strikeprice") ? 1000 : 1;
    if (perStrike > 1) {
      table.account().tell("strikes in thousandths, as OptionMetrics writes them");
    }
    findMeasures();
    requireContract();
    dates = new Dates(table, Stream.of(date, expiry).filter(Objects::nonNull).toList());
  }

  public static Reading<Chain> read(Table table) {
    Optional<QuoteTable> cboe = QuoteTable.of(table);
    if (cboe.isPresent()) {
      return reading(
          table.account(), cboe.get().listings(), " in a Cboe quote table, with bids and asks");
    }
    OptionReader reader = new OptionReader(table);
    List<Listing> listings = new ArrayList<>();
    table.forEach(row -> listings.add(reader.listing(row)));
    List<Column> used =
        reader.measures.stream().map(measure -> measure.numbers().column()).toList();
    return reading(table.account(), listings, used.isEmpty() ? "" : " with " + Cells.listed(used));
  }

  static Reading<Chain> reading(Account account, List<Listing> listings, String what) {
    Set<LocalDate> dates = new HashSet<>();
    long[] seen = new long[2 * listings.size()];
    int repeats = 0;
    for (Listing listing : listings) {
      listing.date().ifPresent(dates::add);
      repeats += isRepeat(listing, seen) ? 1 : 0;
    }
    if (repeats > 0) {
      account.warn(REPEATED, Text.count(repeats, "repeat"));
    }
    return account.reading(
        Chain.of(listings),
        Text.count(listings.size(), "option") + what,
        dates.stream().sorted().toList());
  }

  /** An open table of 64-bit hashes tells quotes apart in a fraction of a set's time and memory. */
  private static boolean isRepeat(Listing listing, long[] seen) {
    if (listing.price().isEmpty() || listing.expiry().isEmpty()) {
      return false;
    }
    long hash = hash(listing) | 1;
    int slot = (int) ((hash >>> 1) % seen.length);
    while (seen[slot] != 0 && seen[slot] != hash) {
      slot = (slot + 1) % seen.length;
    }
    boolean found = seen[slot] == hash;
    seen[slot] = hash;
    return found;
  }

  private static long hash(Listing listing) {
    long hash = listing.type() == OptionType.CALL ? 1 : 2;
    for (long part :
        new long[] {
          Double.doubleToLongBits(listing.strike()),
          listing.date().hashCode(),
          listing.expiry().hashCode(),
          listing.root().hashCode()
        }) {
      hash = Long.rotateLeft((hash ^ part) * 0x9E3779B97F4A7C15L, 31);
    }
    return hash;
  }

  private void findMeasures() {
    for (Field field : Field.values()) {
      Optional<Column> column =
          columns.find(field == Field.SPOT ? Role.UNDERLYING : Role.valueOf(field.name()));
      // An underlying may also be given by its name.
      if (column.isPresent() && !(field == Field.SPOT && holdsTickers(column.get()))) {
        measure(
            field,
            column.get(),
            ANNUAL.contains(field) && RateReader.saysPercent(column.get()) ? 100 : 1);
      }
    }
    if (!has(Field.YEARS) && !hasDates()) {
      columns.find(Role.DAYS).ifPresent(days -> measure(Field.YEARS, days, Maturity.DAYS_PER_YEAR));
    }
    if (!has(Field.PRICE) && !has(Field.BID)) {
      columns
          .find(
              List.of("settle", "settlement", "last", "lastprice"),
              Columns.flag(Role.PRICE),
              Set.of())
          .ifPresent(last -> measure(Field.PRICE, last, 1));
    }
  }

  private void measure(Field field, Column column, double unit) {
    measures.add(
        new Measure(
            field,
            ANNUAL.contains(field)
                ? Numbers.ofFractions(table, column)
                : Numbers.ofAmounts(table, column),
            unit));
  }

  /** Names all that the file lacks at once. */
  private void requireContract() {
    Map<String, String> lacking = new LinkedHashMap<>();
    if (strikes == null && symbol == null) {
      lacking.put("strike", "name the column of strikes (--header strike=NAME)");
    }
    if (type == null && symbol == null && table.options().optionType().isEmpty()) {
      lacking.put("type", "say call or put (--option-type, or --header type=NAME)");
    }
    if (!has(Field.STEPS) && !has(Field.YEARS) && !hasDates()) {
      if (expiry != null || symbol != null) {
        lacking.put("quote date", "give the date (--quote-date, or --header date=NAME)");
      } else {
        lacking.put(
            "expiry date",
            "name a column of expiry dates, calendar days, steps or years (as in --header days="
                + columns.find(Role.EXPIRY).map(Column::key).orElse("NAME")
                + ")");
      }
    }
    if (!lacking.isEmpty()) {
      throw columns.missing(Text.list(lacking.keySet(), "or"), Text.list(lacking.values(), "and"));
    }
  }

  private boolean has(Field field) {
    return measures.stream().anyMatch(measure -> measure.field() == field);
  }

  private boolean hasDates() {
    return (expiry != null || symbol != null)
        && (date != null || table.options().quoteDate().isPresent());
  }

  /** Numbers too small to be dates, whose unit only the user knows. */
  private boolean holdsCounts(Column column) {
    return columns.kind(column.index()) == Columns.Kind.NUMBER
        && NumberText.digitsEnd(table.layout().sample().get(0).text(column), 0) < 5;
  }

  private boolean holdsTickers(Column column) {
    return columns.kind(column.index()) == Columns.Kind.TEXT
        && !Cells.hasDigit(table.layout().sample().get(0).text(column));
  }

  Listing listing(Row row) {
    OptionSymbol named = symbol == null ? null : OptionSymbol.in(row, symbol);
    double strike =
        strikes == null ? requireNonNull(named).strike() : strikes.positive(row) / perStrike;
    Listing listing = Listing.of(type(row, named), strike, fields(row));
    LocalDate day = day(row).orElse(null);
    listing = day == null ? listing : listing.withDate(day);
    if (expiry != null || named != null) {
      listing =
          listing.withExpiry(
              expiry == null ? requireNonNull(named).expiry() : dates.expiry(row, expiry));
    }
    return listing.withRoot(root(row, named));
  }

  /** The row's root or, failing that, whatever its symbol column holds. */
  String symbol(Row row) {
    return root == null && symbol == null
        ? otherSymbol.map(row::text).orElse("")
        : root(row, symbol == null ? null : OptionSymbol.of(row.text(symbol)));
  }

  Optional<LocalDate> day(Row row) {
    return date == null ? table.options().quoteDate() : Optional.of(dates.date(row, date));
  }

  private String root(Row row, @Nullable OptionSymbol named) {
    return roots.computeIfAbsent(
        named != null ? named.root() : root == null ? "" : row.text(root),
        OptionReader::spelledAlike);
  }

  /** Two spellings of one root would part its calls from its puts, and so change the forward. */
  private static String spelledAlike(String root) {
    return Cells.plain(root).toUpperCase(Locale.ROOT).replaceFirst("\\.$", "");
  }

  private Map<Field, Double> fields(Row row) {
    fields.clear();
    for (Measure measure : measures) {
      Column column = measure.numbers().column();
      if (!MAY_BE_MISSING.contains(measure.field()) || !Cells.isMissing(row.text(column))) {
        double value = measure.numbers().number(row);
        if (measure.field() == Field.STEPS && value != (int) value) {
          throw row.invalid(column, "a whole number");
        }
        fields.put(
            measure.field(),
            measure.unit() == 1 || NumberText.isPercent(row.text(column))
                ? value
                : value / measure.unit());
      }
    }
    return fields;
  }

  private OptionType type(Row row, @Nullable OptionSymbol named) {
    if (type == null) {
      return named == null ? table.options().optionType().orElseThrow() : named.type();
    }
    return switch (typeKeys.computeIfAbsent(row.text(type), Cells::key)) {
      case "c", "call", "calls" -> OptionType.CALL;
      case "p", "put", "puts" -> OptionType.PUT;
      default -> throw row.invalid(type, "call, put, C or P");
    };
  }
}
