package dev.affina.formats;

import dev.affina.formats.internal.Role;
import dev.affina.internal.Text;
import dev.affina.option.OptionType;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settles what a file of market data leaves open. Immutable: each {@code with} returns a copy. */
public final class ReadOptions {
  private @Nullable String column;
  private Map<String, String> headers = Map.of();
  private @Nullable String symbol;
  private @Nullable String sheet;
  private @Nullable Charset encoding;
  private @Nullable DateOrder dateOrder;
  private @Nullable DecimalMark decimalMark;
  private @Nullable Unit unit;
  private @Nullable Keep keep;
  private @Nullable LocalDate quoteDate;
  private @Nullable OptionType optionType;

  /** How to read a date such as 01/02/03. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** What stands between a number's whole part and its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Whether five percent is written 5 or 0.05. */
  public enum Unit {
    PERCENT,
    DECIMAL
  }

  /** Which row to keep, counting from the top, where one date has several values. */
  public enum Keep {
    FIRST,
    LAST
  }

  private ReadOptions() {}

  /** Leaves everything to the file. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** The column of prices, returns or rates, by its header or its position from 1. */
  public ReadOptions withColumn(String name) {
    return changed(copy -> copy.column = name);
  }

  /**
   * The column that plays a role, by its header or its position from 1.
   *
   * @param role a column's usual name, such as date, symbol, strike, bid or expiry
   */
  public ReadOptions withHeader(String role, String name) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(Text.id(Role.named(role)), name);
    return changed(copy -> copy.headers = Map.copyOf(more));
  }

  /** The series to take from a file of prices or returns that holds several. */
  public ReadOptions withSymbol(String name) {
    return changed(copy -> copy.symbol = name);
  }

  /** The sheet to take, if the file is a workbook. */
  public ReadOptions withSheet(String name) {
    return changed(copy -> copy.sheet = name);
  }

  /** The code page of a file that is not in UTF-8 or UTF-16. */
  public ReadOptions withEncoding(Charset charset) {
    return changed(copy -> copy.encoding = charset);
  }

  /** The order of dates that can be read in more than one. */
  public ReadOptions withDateOrder(DateOrder order) {
    return changed(copy -> copy.dateOrder = order);
  }

  /** The mark of a column whose numbers, such as 1,234, can be read with either. */
  public ReadOptions withDecimalMark(DecimalMark mark) {
    return changed(copy -> copy.decimalMark = mark);
  }

  /** The unit of rates or returns that have no percent sign. Percent is divided by 100. */
  public ReadOptions withUnit(Unit value) {
    return changed(copy -> copy.unit = value);
  }

  public ReadOptions withKeep(Keep row) {
    return changed(copy -> copy.keep = row);
  }

  /** The date of option quotes that have no date column. It overrules a Cboe table's time stamp. */
  public ReadOptions withQuoteDate(LocalDate date) {
    return changed(copy -> copy.quoteDate = date);
  }

  /** The type of options whose file gives none. */
  public ReadOptions withOptionType(OptionType type) {
    return changed(copy -> copy.optionType = type);
  }

  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  /** The columns that were named, by role. */
  public Map<String, String> headers() {
    return headers;
  }

  public Optional<String> symbol() {
    return Optional.ofNullable(symbol);
  }

  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(dateOrder);
  }

  public Optional<DecimalMark> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  public Optional<Unit> unit() {
    return Optional.ofNullable(unit);
  }

  public Optional<Keep> keep() {
    return Optional.ofNullable(keep);
  }

  public Optional<LocalDate> quoteDate() {
    return Optional.ofNullable(quoteDate);
  }

  public Optional<OptionType> optionType() {
    return Optional.ofNullable(optionType);
  }

  private ReadOptions changed(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.column = column;
    copy.headers = headers;
    copy.symbol = symbol;
    copy.sheet = sheet;
    copy.encoding = encoding;
    copy.dateOrder = dateOrder;
    copy.decimalMark = decimalMark;
    copy.unit = unit;
    copy.keep = keep;
    copy.quoteDate = quoteDate;
    copy.optionType = optionType;
    change.accept(copy);
    return copy;
  }
}
