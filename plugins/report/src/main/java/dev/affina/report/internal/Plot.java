package dev.affina.report.internal;

import dev.affina.error.InvalidInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines and dots over a shared axis. A value that is not finite leaves a gap. */
public final class Plot implements Figure {
  /** For what the other marks are to be read against. */
  static final String GREY = "#aab2bd";

  /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2430");

  private final String title;
  private final String label;
  private final boolean dated;
  private final List<Marks> marks = new ArrayList<>();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private boolean wide;

  /** A size of zero draws a line. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Marks(double[] x, double[] y, String colour, double size) {}

  private Plot(String title, String label, boolean dated) {
    this.title = title;
    this.label = label;
    this.dated = dated;
  }

  public static Plot of(String title, String label) {
    return new Plot(title, label, false);
  }

  /** Over {@link #times} of these dates. */
  public static Plot overTime(String title, List<LocalDate> dates) {
    return new Plot(title, dates.isEmpty() ? "step" : "", !dates.isEmpty());
  }

  /** The dates as places on an axis or, without any, the steps from 1. */
  public static double[] times(List<LocalDate> dates, int size) {
    return IntStream.range(0, size)
        .mapToDouble(t -> dates.isEmpty() ? t + 1 : (double) dates.get(t).toEpochDay())
        .toArray();
  }

  public Plot wide() {
    wide = true;
    return this;
  }

  /** Marks of one name share a colour. */
  public Plot line(String name, double[] x, double[] y) {
    return add(x, y, colour(name), 0);
  }

  public Plot dots(String name, double[] x, double[] y, double size) {
    return add(x, y, colour(name), size);
  }

  /** Has a name drawn in grey. */
  Plot muted(String name) {
    legend.put(name, GREY);
    return this;
  }

  @Override
  public String html() {
    DoubleStream xs = marks.stream().flatMapToDouble(each -> Arrays.stream(each.x()));
    int ticks = wide ? 10 : 5;
    Canvas canvas =
        new Canvas(
            wide,
            dated ? Axis.ofDates(xs, ticks) : Axis.of(xs, 0.01, ticks),
            label,
            Axis.of(marks.stream().flatMapToDouble(each -> Arrays.stream(each.y())), 0.04, 5));
    for (Marks each : marks) {
      if (each.size() == 0) {
        canvas.line(each.x(), each.y(), each.colour());
      } else {
        canvas.dots(each.x(), each.y(), each.colour(), each.size());
      }
    }
    return canvas.figure(title, legend.size() > 1 ? legend : Map.of());
  }

  private Plot add(double[] x, double[] y, String colour, double size) {
    if (x.length != y.length) {
      throw new InvalidInputException(
          "A series of '"
              + title
              + "' has "
              + y.length
              + " values for "
              + x.length
              + " places; give one for each.");
    }
    marks.add(new Marks(x.clone(), y.clone(), colour, size));
    return this;
  }

  private String colour(String name) {
    int used = (int) legend.values().stream().filter(colour -> !colour.equals(GREY)).count();
    return legend.computeIfAbsent(name, key -> COLOURS.get(used % COLOURS.size()));
  }
}
