package dev.affina.chain;

import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.option.OptionType;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One row of an option chain, holding whatever its source gives. Immutable. */
@SuppressWarnings("EnumOrdinal") // An array, unlike a map, keeps a million rows small.
public final class Listing {

  /** The numbers that a row may have. Rates and yields are annual, continuous decimals. */
  public enum Field {
    STEPS,
    YEARS,
    PRICE,
    BID,
    ASK,
    VOLUME,
    SPOT,
    FORWARD,
    DISCOUNT,
    RATE,
    DIVIDEND
  }

  private static final Field[] FIELDS = Field.values();

  private final OptionType type;
  private final double strike;
  private final @Nullable LocalDate date;
  private final @Nullable LocalDate expiry;
  private final String root;

  /** A bit for each field that is there. */
  private final int present;

  /** Those fields' values, in order. */
  private final double[] numbers;

  private Listing(
      OptionType type,
      double strike,
      @Nullable LocalDate date,
      @Nullable LocalDate expiry,
      String root,
      int present,
      double[] numbers) {
    this.type = type;
    this.strike = strike;
    this.date = date;
    this.expiry = expiry;
    this.root = root;
    this.present = present;
    this.numbers = numbers;
  }

  public static Listing of(OptionType type, double strike, Map<Field, Double> fields) {
    double[] numbers = new double[fields.size()];
    int present = 0;
    for (Field field : FIELDS) {
      Double value = fields.get(field);
      if (value != null) {
        numbers[Integer.bitCount(present)] = checked(field, value);
        present |= 1 << field.ordinal();
      }
    }
    return new Listing(
        type, Checks.positive("The strike", strike), null, null, "", present, numbers);
  }

  public Listing withDate(LocalDate day) {
    return new Listing(type, strike, day, expiry, root, present, numbers);
  }

  public Listing withExpiry(LocalDate day) {
    return new Listing(type, strike, date, day, root, present, numbers);
  }

  /** Sets the exchange's symbol for the series. Each root has its own forwards. */
  public Listing withRoot(String symbol) {
    return new Listing(type, strike, date, expiry, symbol, present, numbers);
  }

  public OptionType type() {
    return type;
  }

  public double strike() {
    return strike;
  }

  public Optional<LocalDate> date() {
    return Optional.ofNullable(date);
  }

  public Optional<LocalDate> expiry() {
    return Optional.ofNullable(expiry);
  }

  /** The root, or an empty string. */
  public String root() {
    return root;
  }

  public OptionalDouble get(Field field) {
    int bit = 1 << field.ordinal();
    return (present & bit) == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(numbers[Integer.bitCount(present & (bit - 1))]);
  }

  /** The price if one is given, else the middle of bid and ask. */
  public OptionalDouble price() {
    double middle = (get(Field.BID).orElse(Double.NaN) + get(Field.ASK).orElse(Double.NaN)) / 2;
    return get(Field.PRICE).isPresent() || Double.isNaN(middle)
        ? get(Field.PRICE)
        : OptionalDouble.of(middle);
  }

  @Override
  public String toString() {
    return "the "
        + Text.number(strike)
        + " "
        + Text.id(type)
        + (expiry == null ? "" : " expiring " + expiry)
        + (date == null ? "" : " on " + date);
  }

  private static double checked(Field field, double value) {
    return switch (field) {
      case SPOT -> Checks.positive("The spot", value);
      case FORWARD -> Checks.positive("The forward", value);
      case DISCOUNT ->
          Checks.between(
              "The discount factor", Checks.positive("The discount factor", value), 0, 10);
      case RATE -> Checks.annualRate("The rate", value);
      case DIVIDEND -> Checks.annualRate("The dividend yield", value);
      default -> Double.isFinite(value) ? value : Checks.finite("The " + Text.id(field), value);
    };
  }
}
