package dev.affina.report.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.Affina;
import dev.affina.error.AffinaException;
import dev.affina.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The markup of a report. Every text from outside passes through {@link #escape}. */
public final class Html {
  private Html() {}

  /** A whole page, whose policy forbids scripts and every request. */
  public static String page(String title, List<String> warnings, List<String> sections) {
    return "<!DOCTYPE html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
        + " style-src 'unsafe-inline'\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + element("title", title)
        + "\n<style>\n"
        + style()
        + "</style></head><body>\n"
        + element("h1", title)
        + "\n"
        + (warnings.isEmpty()
            ? ""
            : warnings.stream()
                .map(warning -> element("li", warning))
                .collect(Collectors.joining("\n", "<ul class=\"warnings\">", "</ul>\n")))
        + String.join("", sections)
        + element("footer", "Affina " + Affina.version())
        + "\n</body></html>\n";
  }

  public static String text(String heading, String text) {
    return element("h2", heading) + "\n" + element("pre", text) + "\n";
  }

  /** Figures that cannot be computed give way to the reason, as the rest of the report stands. */
  public static String figures(String heading, Supplier<List<Figure>> figures) {
    try {
      List<Figure> drawn = figures.get();
      return drawn.isEmpty()
          ? ""
          : element("h2", heading)
              + drawn.stream()
                  .map(Figure::html)
                  .collect(Collectors.joining("\n", "\n<div class=\"figures\">\n", "\n</div>\n"));
    } catch (AffinaException e) {
      return element("h2", heading)
          + "\n<p class=\"note\">Not drawn: "
          + escape(Text.clause(e.getMessage()))
          + "</p>\n";
    }
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  private static String style() {
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
