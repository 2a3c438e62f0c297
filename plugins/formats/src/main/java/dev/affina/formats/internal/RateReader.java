package dev.affina.formats.internal;

import dev.affina.data.Rates;
import dev.affina.formats.ReadOptions.Unit;
import dev.affina.formats.Reading;
import dev.affina.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one series of annual rates, from a file of its own or from a yield curve. */
public final class RateReader {
  /** "3 Mo", "13 WEEKS BANK DISCOUNT" or "DGS6MO". */
  private static final Pattern TENOR =
      Pattern.compile(
          "(?i)(?<![\\d.])(\\d{1,2}(?:\\.\\d)?)["
              + " _-]?(w|wk|weeks?|m|mo|months?|y|yr|years?)(?![a-z])|^(DGS|DTB)(\\d{1,2})$");

  /** The headers of FRED and the US Treasury, which publish percent. */
  private static final Pattern PUBLISHED =
      Pattern.compile(
          "(dgs|dtb|riflg)\\w+|dff|effr|sofr|fedfunds|tb\\dms|\\d+(mo|month|yr|weeks\\w+)");

  private static final Pattern BASIS_POINTS =
      Pattern.compile("(?i)(?<![a-z])(bps?|basis.?points?)(?![a-z])");

  private static final double THREE_MONTHS = 0.25;

  private final Table table;
  private final Columns columns;
  private final Column date;

  private RateReader(Table table) {
    this.table = table;
    columns = table.columns();
    date =
        columns
            .dates(Set.of())
            .orElseThrow(
                () -> columns.missing("date column", "add one, or give a constant rate (--rate)"));
  }

  public static Reading<Rates> shortRates(Table table) {
    RateReader reader = new RateReader(table);
    return reader.read(reader.named().orElseGet(reader::shortest));
  }

  public static Reading<Rates> yields(Table table, double years) {
    RateReader reader = new RateReader(table);
    return reader.read(reader.named().orElseGet(() -> reader.yieldOf(years)));
  }

  static boolean saysPercent(Column column) {
    return column.key().contains("pct") || column.key().contains("percent");
  }

  static boolean holdsRates(Column column) {
    return Role.RATE.names().contains(column.key()) || PUBLISHED.matcher(column.key()).matches();
  }

  private Optional<Column> named() {
    return table.options().column().map(columns::named).or(() -> columns.find(Role.RATE));
  }

  private Column shortest() {
    List<Column> quarterly = maturing(THREE_MONTHS);
    return one(quarterly.isEmpty() ? candidates() : quarterly, "--rate-column NAME");
  }

  private Column yieldOf(double years) {
    if (columns.all().stream().allMatch(column -> Double.isNaN(years(column)))) {
      return one(candidates(), Columns.flag(Role.RATE));
    }
    List<Column> matching = maturing(years);
    if (matching.isEmpty()) {
      throw columns.missing(
          "yield of " + Text.number(years) + " years", "give one of their maturities");
    }
    // Of a bill's two rates, the discount rate is not a yield.
    List<Column> yields =
        matching.stream().filter(column -> !column.key().contains("discount")).toList();
    return one(yields.isEmpty() ? matching : yields, Columns.flag(Role.RATE));
  }

  /** A yield that is quoted like a price has a close. */
  private List<Column> candidates() {
    return SeriesReader.close(columns, Set.of(date))
        .map(List::of)
        .orElseGet(() -> columns.numeric(Set.of(date)));
  }

  private Column one(List<Column> candidates, String flag) {
    return columns
        .only(candidates, flag)
        .orElseThrow(() -> columns.missing("rate column", "name the one to use (" + flag + ")"));
  }

  private List<Column> maturing(double years) {
    return columns.all().stream()
        .filter(column -> Math.abs(years(column) / years - 1) < 0.1)
        .toList();
  }

  /** The maturity that a header gives, or NaN. */
  private static double years(Column column) {
    Matcher tenor = TENOR.matcher(column.name());
    if (!tenor.find()) {
      return Double.NaN;
    }
    if (tenor.group(3) != null) {
      return Double.parseDouble(tenor.group(4)) / (tenor.group(3).equalsIgnoreCase("DTB") ? 12 : 1);
    }
    char unit = Character.toLowerCase(tenor.group(2).charAt(0));
    return Double.parseDouble(tenor.group(1)) / (unit == 'w' ? 52 : unit == 'm' ? 12 : 1);
  }

  private Reading<Rates> read(Column column) {
    Account account = table.account();
    Dates dates = new Dates(table, List.of(date));
    Numbers numbers = Numbers.ofFractions(table, column);
    Series series = new Series(column, true);
    table.forEach(row -> series.add(row, dates.date(row, date), numbers.orMissing(row)));
    Series.Sorted written = series.sorted(table.options(), account);
    boolean signed = series.hasPercentSigns(account);
    boolean points = !signed && BASIS_POINTS.matcher(column.name()).find();
    boolean percent = signed || (!points && unit(column, written.values()) == Unit.PERCENT);
    Series.Sorted rates = written.dividedBy(points ? 10_000 : percent && !signed ? 100 : 1);
    for (int t = 0; t < rates.values().length; t++) {
      if (Math.abs(rates.values()[t]) > 1) {
        throw account.error(
            Text.format(
                "Column %s gives %s%% a year on %s, beyond the limit of 100%%; check the column and"
                    + " its unit (--rate-column, --rate-unit).",
                column, Text.number(100 * rates.values()[t]), rates.dates().get(t)));
      }
    }
    Anomalies.ofRates(rates, account);
    return account.reading(
        Rates.of(rates.dates(), rates.values()),
        Text.count(rates.values().length, "rate")
            + " in column "
            + column
            + (points
                ? ", as basis points a year"
                : percent ? ", as percent a year" : ", as annual decimals"),
        rates.dates());
  }

  private Unit unit(Column column, double[] values) {
    if (table.options().unit().isPresent()) {
      return table.options().unit().get();
    }
    if (column.key().contains("decimal")) {
      return Unit.DECIMAL;
    }
    // Publishers give two decimals. More under their header means that someone has converted them.
    if (saysPercent(column)
        || Arrays.stream(values).anyMatch(rate -> Math.abs(rate) > 1)
        || (PUBLISHED.matcher(column.key()).matches()
            && Arrays.stream(values)
                .allMatch(rate -> Math.abs(100 * rate - Math.rint(100 * rate)) < 1e-9))) {
      return Unit.PERCENT;
    }
    throw table
        .account()
        .error(
            "The rates in column "
                + column
                + ", such as "
                + Text.number(values[values.length - 1])
                + ", could be percent or decimals; give the unit (--rate-unit percent or"
                + " --rate-unit decimal).");
  }
}
