package dev.affina.cli.internal;

import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A series for {@code describe}: its levels, which may have a unit root, and their changes.
 *
 * @param dates those of the changes, or none
 * @param levels one more than the changes
 */
@SuppressWarnings("ArrayRecordComponent")
record Described(
    String name, String levelName, List<LocalDate> dates, double[] levels, double[] changes) {
  static Described of(String name, Returns returns) {
    double[] changes = returns.values();
    double[] levels = new double[changes.length + 1];
    for (int t = 0; t < changes.length; t++) {
      levels[t + 1] = levels[t] + changes[t];
    }
    return new Described(name, "log price", returns.dates(), levels, changes);
  }

  /** The quotes from one date to another, as annual decimals. */
  static Described of(Rates rates, LocalDate first, LocalDate last) {
    List<LocalDate> dates =
        rates.dates().stream()
            .filter(date -> !date.isBefore(first) && !date.isAfter(last))
            .toList();
    if (dates.size() < 2) {
      throw new InvalidInputException(
          "There are no two rate quotes in the span to describe; check the dates.");
    }
    return ofLevels("rate changes", "rate", dates, dates.stream().mapToDouble(rates::on).toArray());
  }

  /** The changes between the closes that both series have, so that each pair covers one span. */
  Described alignedWith(Described other) {
    if (dates.equals(other.dates)) {
      return this;
    }
    List<LocalDate> shared = dates.stream().filter(new HashSet<>(other.dates)::contains).toList();
    if (shared.size() < 2) {
      throw new InvalidInputException(
          "The two series share no dates; give both with dates that overlap.");
    }
    return ofLevels(
        name,
        levelName,
        shared,
        shared.stream()
            .mapToDouble(date -> levels[Collections.binarySearch(dates, date) + 1])
            .toArray());
  }

  private static Described ofLevels(
      String name, String levelName, List<LocalDate> closes, double[] levels) {
    return new Described(
        name,
        levelName,
        closes.subList(1, closes.size()),
        levels,
        IntStream.range(1, levels.length).mapToDouble(t -> levels[t] - levels[t - 1]).toArray());
  }
}
