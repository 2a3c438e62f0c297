package dev.affina.report.internal;

import dev.affina.internal.Text;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An SVG picture with two axes, on which marks are placed by their values. */
final class Canvas {
  private static final int HEIGHT = 250;
  private static final int LEFT = 62;
  private static final int RIGHT = 22;
  private static final int TOP = 8;
  private static final int BOTTOM = 38;

  private final StringBuilder svg = new StringBuilder();
  private final int width;
  private final Axis across;
  private final Axis up;

  Canvas(boolean wide, Axis across, String label, Axis up) {
    width = wide ? 1040 : 508;
    this.across = across;
    this.up = up;
    up.ticks()
        .forEach(
            (value, text) -> {
              stroke("M" + LEFT + " " + y(value) + "H" + (width - RIGHT), "#e6eaef", 1);
              write(LEFT - 6, y(value) + 4, "end", text);
            });
    across
        .ticks()
        .forEach(
            (value, text) -> {
              stroke("M" + x(value) + " " + TOP + "V" + (HEIGHT - BOTTOM + 3), "#e6eaef", 1);
              write(x(value), HEIGHT - BOTTOM + 16, "middle", text);
            });
    write((LEFT + width - RIGHT) / 2.0, HEIGHT - 5, "middle", label);
  }

  /**
   * Breaks at a value that is not finite. Of the points in one pixel's column, it keeps the
   * extremes.
   */
  void line(double[] xs, double[] ys, String colour) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      if (Double.isFinite(ys[i])) {
        char move = i > 0 && Double.isFinite(ys[i - 1]) ? 'L' : 'M';
        int lowest = i;
        int highest = i;
        while (i + 1 < xs.length
            && Double.isFinite(ys[i + 1])
            && (int) x(xs[i + 1]) == (int) x(xs[i])) {
          i++;
          lowest = ys[i] < ys[lowest] ? i : lowest;
          highest = ys[i] > ys[highest] ? i : highest;
        }
        path.append(move).append(point(xs, ys, Math.min(lowest, highest)));
        path.append(
            lowest == highest
                ? move == 'M' ? "h0" : ""
                : "L" + point(xs, ys, Math.max(lowest, highest)));
      }
    }
    stroke(path.toString(), colour, xs.length > width ? 1 : 1.6);
  }

  void dots(double[] xs, double[] ys, String colour, double size) {
    stroke(
        IntStream.range(0, xs.length)
            .filter(i -> Double.isFinite(ys[i]))
            .mapToObj(i -> "M" + Math.round(x(xs[i])) + " " + Math.round(y(ys[i])) + "h0")
            .distinct()
            .collect(Collectors.joining()),
        colour,
        size);
  }

  /** {@code tip} shows under the pointer. */
  void box(double left, double right, double bottom, double top, String colour, String tip) {
    svg.append(
        Text.format(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\""
                + " shape-rendering=\"crispEdges\">%s</rect>",
            x(left),
            y(top),
            x(right) - x(left),
            y(bottom) - y(top),
            colour,
            Html.element("title", tip)));
  }

  /** {@code legend} holds the colour of each name. */
  String figure(String title, Map<String, String> legend) {
    return "<figure"
        + (width > 508 ? " class=\"wide\">" : ">")
        + Html.element("figcaption", title)
        + "<svg viewBox=\"0 0 "
        + width
        + " "
        + HEIGHT
        + "\" role=\"img\" aria-label=\""
        + Html.escape(title)
        + "\">"
        + svg
        + "</svg>"
        + legend.entrySet().stream()
            .map(
                entry ->
                    "<span><i style=\"background:"
                        + entry.getValue()
                        + "\"></i>"
                        + Html.escape(entry.getKey())
                        + "</span>")
            .collect(Collectors.joining(" ", "<div class=\"legend\">", "</div>"))
        + "</figure>";
  }

  private String point(double[] xs, double[] ys, int index) {
    return x(xs[index]) + " " + y(ys[index]);
  }

  private double x(double value) {
    return Math.rint(10 * (LEFT + across.share(value) * (width - LEFT - RIGHT))) / 10;
  }

  private double y(double value) {
    return Math.rint(10 * (HEIGHT - BOTTOM - up.share(value) * (HEIGHT - BOTTOM - TOP))) / 10;
  }

  private void stroke(String path, String colour, double size) {
    svg.append(
        "<path d=\""
            + path
            + "\" fill=\"none\" stroke=\""
            + colour
            + "\" stroke-width=\""
            + size
            + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>");
  }

  private void write(double x, double y, String anchor, String text) {
    svg.append(
        Text.format(
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
            x, y, anchor, Html.escape(text)));
  }
}
