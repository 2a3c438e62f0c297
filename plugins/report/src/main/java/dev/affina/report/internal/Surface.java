package dev.affina.report.internal;

import dev.affina.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A function on an even grid, as a map of shades.
 *
 * @param values by row, from the bottom; one that is not finite is drawn as missing
 */
@SuppressWarnings("ArrayRecordComponent")
record Surface(String title, String label, double[] columns, double[] rows, double[][] values)
    implements Figure {
  private static final int[][] SHADES = {
    {255, 251, 230}, {127, 205, 187}, {29, 130, 185}, {12, 34, 96}
  };

  @Override
  public String html() {
    double halfWidth = (columns[1] - columns[0]) / 2;
    double halfHeight = (rows[1] - rows[0]) / 2;
    Canvas canvas = new Canvas(false, around(columns, halfWidth), label, around(rows, halfHeight));
    Axis range = Axis.of(Arrays.stream(values).flatMapToDouble(Arrays::stream), 0, 5);
    Map<String, String> legend = new LinkedHashMap<>();
    range.ticks().forEach((value, text) -> legend.put(text, shade(range.share(value))));
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        double value = values[row][column];
        boolean known = Double.isFinite(value);
        String colour =
            known
                ? shade(range.share(value))
                : legend.computeIfAbsent("no price", name -> Plot.GREY);
        canvas.box(
            columns[column] - halfWidth,
            columns[column] + halfWidth,
            rows[row] - halfHeight,
            rows[row] + halfHeight,
            colour,
            known ? Text.number(value, 4) : "no price");
      }
    }
    return canvas.figure(title, legend);
  }

  private static Axis around(double[] places, double half) {
    return Axis.of(DoubleStream.of(places[0] - half, places[places.length - 1] + half), 0, 5);
  }

  private static String shade(double share) {
    double place = share * (SHADES.length - 1);
    int from = Math.min(SHADES.length - 2, (int) place);
    return IntStream.range(0, 3)
        .mapToObj(
            k ->
                Text.format(
                    "%02x",
                    Math.round(
                        SHADES[from][k]
                            + (place - from) * (SHADES[from + 1][k] - SHADES[from][k]))))
        .collect(Collectors.joining("", "#", ""));
  }
}
