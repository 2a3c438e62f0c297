package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of one series as they are read, in little memory. */
final class Series {
  private static final Account.Concern LACKING =
      new Account.Concern("lacks values", "each step runs from one value to the next");

  private final Column column;
  private final boolean isDated;
  private int[] days = new int[16];
  private double[] values = new double[16];
  private int size;
  private int percentSigns;
  private int bareNumbers;

  /** The values that there are, oldest first, and their dates unless the file has none. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sorted(List<LocalDate> dates, double[] values) {
    Sorted dividedBy(double unit) {
      return new Sorted(dates, Arrays.stream(values).map(value -> value / unit).toArray());
    }
  }

  Series(Column column, boolean isDated) {
    this.column = column;
    this.isDated = isDated;
  }

  Column column() {
    return column;
  }

  /** Adds a row's value, which is NaN if it is missing. Without dates, the line stands in. */
  void add(Row row, @Nullable LocalDate date, double value) {
    if (size == days.length) {
      days = Arrays.copyOf(days, size + size / 4);
      values = Arrays.copyOf(values, days.length);
    }
    days[size] = date == null ? row.line() : (int) date.toEpochDay();
    values[size++] = value;
    if (NumberText.isPercent(row.text(column))) {
      percentSigns++;
    } else if (Math.abs(value) > 0) {
      bareNumbers++;
    }
  }

  /** Whether percent signs gave the unit, so that the values are decimals already. */
  boolean hasPercentSigns(Account account) {
    if (percentSigns > 0 && bareNumbers > 0) {
      throw account.error(
          Text.format(
              "Column %s has a percent sign in %s but not in %,d; write them all alike.",
              column, Text.count(percentSigns, "row"), bareNumbers));
    }
    return percentSigns > 0;
  }

  /** Warns of the missing values, for a series in which they are not just holidays. */
  void warnOfMissing(Account account) {
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(values[i]) && isDated) {
        LocalDate date = LocalDate.ofEpochDay(days[i]);
        account.warn(LACKING, date.toString(), date, date);
      } else if (Double.isNaN(values[i])) {
        account.warn(LACKING, "line " + days[i]);
      }
    }
  }

  Sorted sorted(ReadOptions options, Account account) {
    // Each key holds a day above a row's index, so that rows of one day stay in the file's order.
    long[] keys = new long[size];
    int count = 0;
    boolean rises = false;
    boolean falls = false;
    for (int i = 0; i < size; i++) {
      rises |= i > 0 && days[i] > days[i - 1];
      falls |= i > 0 && days[i] < days[i - 1];
      if (!Double.isNaN(values[i])) {
        keys[count++] = (long) days[i] << 32 | i;
      }
    }
    if (count == 0) {
      throw account.error("Column " + column + " holds no value; fill it, or choose another.");
    }
    if (falls) {
      Arrays.sort(keys, 0, count);
      account.tell(rises ? "sorted by date" : "newest first");
    }
    account.skip("missing value", size - count);
    List<LocalDate> dates = new ArrayList<>(count);
    double[] kept = new double[count];
    for (int k = 0; k < count; k++) {
      int i = (int) keys[k];
      int last = dates.size() - 1;
      if (k > 0 && days[i] == days[(int) keys[k - 1]]) {
        kept[last] =
            choose(dates.get(last), column, kept[last], values[i], options, account::error);
        account.skip("repeated date", 1);
      } else {
        kept[last + 1] = values[i];
        dates.add(LocalDate.ofEpochDay(days[i]));
      }
    }
    return new Sorted(isDated ? dates : List.of(), Arrays.copyOf(kept, dates.size()));
  }

  /** The value to keep of two for one date, either of which may be missing. */
  static double choose(
      LocalDate date,
      Column column,
      double upper,
      double lower,
      ReadOptions options,
      Function<String, InvalidInputException> error) {
    if (upper == lower || Double.isNaN(upper) || Double.isNaN(lower)) {
      return Double.isNaN(upper) ? lower : upper;
    }
    if (options.keep().isEmpty()) {
      throw error.apply(
          Text.format(
              "The date %s appears twice, with %s and %s in column %s; remove one, or say which row"
                  + " to take (--keep first or --keep last).",
              date, Text.number(upper, 17), Text.number(lower, 17), column));
    }
    return options.keep().get() == ReadOptions.Keep.FIRST ? upper : lower;
  }
}
