package dev.affina.report.internal;

import dev.affina.internal.Text;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A range of values, and round places to label within it. */
record Axis(double least, double most, Map<Double, String> ticks) {
  /** Around the finite values, with a margin that is a share of their range. */
  static Axis of(DoubleStream values, double margin, int tickCount) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    // What differs only by rounding is drawn as a constant.
    double pad = high - low > 1e-6 * size ? margin * (high - low) : size > 1e-100 ? 0.05 * size : 1;
    double step = roundStep((high - low + 2 * pad) / tickCount);
    Map<Double, String> ticks = new LinkedHashMap<>();
    for (long k = (long) Math.ceil((low - pad) / step); k * step <= high + pad; k++) {
      ticks.put(k * step, Text.number(k * step, 8));
    }
    return new Axis(low - pad, high + pad, ticks);
  }

  /** Of days since 1970. */
  static Axis ofDates(DoubleStream days, int tickCount) {
    DoubleSummaryStatistics range = days.summaryStatistics();
    LocalDate first = LocalDate.ofEpochDay((long) range.getMin());
    LocalDate last = LocalDate.ofEpochDay((long) Math.max(range.getMax(), range.getMin() + 1));
    double gap = (double) ChronoUnit.DAYS.between(first, last) / tickCount;
    int months =
        gap > 183 ? 12 * (int) roundStep(Math.max(1, gap / 365)) : gap > 92 ? 6 : gap > 31 ? 3 : 1;
    Map<Double, String> ticks = new LinkedHashMap<>();
    for (LocalDate date = first; !date.isAfter(last); date = date.plusDays(1)) {
      boolean round =
          gap < 14
              ? ChronoUnit.DAYS.between(first, date) % (long) Math.ceil(gap) == 0
              : date.getDayOfMonth() == 1
                  && (12 * date.getYear() + date.getMonthValue() - 1) % months == 0;
      if (round) {
        ticks.put(
            (double) date.toEpochDay(),
            date.toString().substring(0, gap < 14 ? 10 : months < 12 ? 7 : 4));
      }
    }
    return new Axis((double) first.toEpochDay(), (double) last.toEpochDay(), ticks);
  }

  /** From 0 at the least to 1 at the most. */
  double share(double value) {
    return (value - least) / (most - least);
  }

  private static double roundStep(double rough) {
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power
        * DoubleStream.of(1, 2, 5)
            .filter(factor -> 1.3 * factor * power >= rough)
            .findFirst()
            .orElse(10);
  }
}
