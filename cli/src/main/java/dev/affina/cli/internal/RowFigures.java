package dev.affina.cli.internal;

import dev.affina.internal.Text;
import dev.affina.report.Report;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Draws columns of a command's table against one of them, in a report. */
record RowFigures(List<Map<String, Object>> rows, String across) {
  /**
   * {@code groups} are the figures, each with the names of its columns. One without numbers is left
   * out.
   */
  UnaryOperator<Report> of(String heading, List<List<String>> groups) {
    return report -> {
      List<Map<String, Object>> placed =
          rows.stream()
              .filter(row -> Double.isFinite(number(row.get(across))))
              .sorted(Comparator.comparingDouble(row -> number(row.get(across))))
              .toList();
      Map<String, Map<String, double[]>> figures = new LinkedHashMap<>();
      for (List<String> group : groups) {
        Map<String, double[]> lines = new LinkedHashMap<>();
        group.forEach(name -> lines.put(name, column(placed, name)));
        lines.values().removeIf(values -> Arrays.stream(values).noneMatch(Double::isFinite));
        if (!lines.isEmpty()) {
          figures.put(Text.list(lines.keySet(), "and"), lines);
        }
      }
      double[] places = column(placed, across);
      return placed.stream().anyMatch(row -> plain(row.get(across)) instanceof LocalDate)
          ? report.withSeries(
              heading,
              Arrays.stream(places).mapToObj(day -> LocalDate.ofEpochDay((long) day)).toList(),
              figures)
          : report.withCurves(heading, across, places, figures);
    };
  }

  /** A figure for each column. */
  UnaryOperator<Report> each(String heading, Collection<String> columns) {
    return of(heading, columns.stream().map(List::of).toList());
  }

  private static double[] column(List<Map<String, Object>> rows, String name) {
    return rows.stream().mapToDouble(row -> number(row.get(name))).toArray();
  }

  private static double number(@Nullable Object cell) {
    Object value = plain(cell);
    return value instanceof Number number
        ? number.doubleValue()
        : value instanceof LocalDate date ? (double) date.toEpochDay() : Double.NaN;
  }

  private static @Nullable Object plain(@Nullable Object cell) {
    return cell instanceof Optional<?> optional ? optional.orElse(null) : cell;
  }
}
