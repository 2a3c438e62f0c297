package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Delimited text in one encoding, with one separator. */
record TextGrid(Source source, Charset charset, char delimiter) implements Grid {
  /** Digits are the same in all of these, so the choice decides only how names read. */
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "UTF-8",
          "windows-1254",
          "windows-1251",
          "GBK",
          "windows-31j",
          "x-windows-949",
          "Big5");

  /** The encoding and separator under which the top of the file makes the most sense. */
  static Layout layout(Source source, Optional<Charset> stated) throws IOException {
    String start = source.start();
    Optional<Charset> unicode = source.unicode();
    requireText(start, unicode.orElse(StandardCharsets.UTF_8).equals(StandardCharsets.UTF_8));
    Optional<Charset> known = unicode.isPresent() ? unicode : stated;
    Layout best = null;
    for (Charset charset :
        known.isPresent()
            ? List.of(known.get())
            : CODE_PAGES.stream().filter(Charset::isSupported).map(Charset::forName).toList()) {
      for (char separator : ",;\t|".toCharArray()) {
        // One column of decimal commas has no separator, for which the semicolon stands in.
        if (separator == ',' || separator == ';' || start.indexOf(separator) >= 0) {
          Layout layout = Layout.of(new TextGrid(source, charset, separator));
          best = best == null || layout.isBetterThan(best) ? layout : best;
        }
      }
    }
    return requireNonNull(best);
  }

  @Override
  public Cursor open() throws IOException {
    return new TextCursor(new Lines(source.text(charset)), delimiter);
  }

  @Override
  public Optional<String> detail() {
    return charset.name().startsWith("UTF")
        ? Optional.empty()
        : Optional.of("text as " + charset.name());
  }

  @Override
  public Optional<Character> separator() {
    return Optional.of(delimiter);
  }

  private static void requireText(String start, boolean isByteWise) throws IOException {
    String top = start.substring(0, Math.min(start.length(), 256)).strip().toLowerCase(Locale.ROOT);
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new IOException(
          "It is an old (.xls) or password-protected workbook; save it as plain xlsx or CSV");
    }
    if (top.startsWith("<!doctype") || top.startsWith("<html") || top.startsWith("<?xml")) {
      throw new IOException("It is a web page or XML, not a table; download the data as CSV");
    }
    if (top.startsWith("{") || top.startsWith("[{")) {
      throw new IOException("It is JSON, not a table; save the data as CSV or xlsx");
    }
    if (top.startsWith("%pdf") || (isByteWise && top.indexOf('\0') != top.lastIndexOf('\0'))) {
      throw new IOException("It is not text, xlsx or gzip; save the data as CSV");
    }
  }
}
