package dev.affina.formats;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** One way to save a table as text. The JDK's own formatters spell the dates and numbers. */
final class Style {
  String separator = ",";
  String ending = "\n";
  String before = "";
  String after = "";
  String missing = "";
  String dates = "yyyy-MM-dd";
  String numbers = "0.####";
  Locale locale = Locale.US;
  Charset charset = StandardCharsets.UTF_8;
  UnaryOperator<String> headers = UnaryOperator.identity();
  UnaryOperator<String> text = UnaryOperator.identity();
  boolean quotesAll;
  boolean newestFirst;
  boolean gzipped;

  /** Every way that must give the same numbers, by name. */
  static final Map<String, Consumer<Style>> WAYS = new LinkedHashMap<>();

  static {
    WAYS.put("gzip", style -> style.gzipped = true);
    WAYS.put("byte-order mark", style -> style.before = "\uFEFF");
    for (String name :
        List.of(
            "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252", "windows-1254")) {
      WAYS.put(
          name,
          style -> {
            style.charset = Charset.forName(name);
            style.before = "Börse für März\n";
          });
    }
    for (String ending : List.of("\r\n", "\r", "\r\r\n", "\n\n", ",\n", "\n,,\n")) {
      WAYS.put(
          "ending " + ending.replace("\r", "CR").replace("\n", "LF"),
          style -> style.ending = ending);
    }
    for (String separator : List.of(";", "\t", "|", ", ")) {
      WAYS.put("separator '" + separator + "'", style -> style.separator = separator);
    }
    for (String tag :
        List.of("en-US", "de-DE", "tr-TR", "fr-FR", "de-CH", "it-IT", "es-ES", "sv-SE")) {
      WAYS.put("numbers of " + tag, style -> style.spellNumbers(tag));
    }
    for (String tag : List.of("de-DE", "tr-TR", "fr-FR", "it-IT", "es-ES", "pt-BR", "nl-NL")) {
      WAYS.put(
          "a spreadsheet in " + tag,
          style -> {
            style.spellNumbers(tag);
            style.separator = ";";
            style.dates = "d MMM yyyy";
            style.charset = Charset.forName(tag.equals("tr-TR") ? "windows-1254" : "UTF-8");
            style.headers = header -> header.toUpperCase(style.locale);
          });
    }
    for (String missing : List.of(".", "NA", "null", "#N/A", "--")) {
      WAYS.put("missing as " + missing, style -> style.missing = missing);
    }
    for (String dates :
        List.of(
            "M/d/yyyy",
            "dd/MM/yyyy",
            "dd.MM.yyyy",
            "MM/dd/yy",
            "dd.MM.yy",
            "yy-MM-dd",
            "yyyy/M/d",
            "yyyyMMdd",
            "dd-MMM-yy",
            "MMM d, yyyy",
            "EEE MMM dd yyyy",
            "ddMMMyyyy",
            "EEEE, d MMMM yyyy",
            "yyyy年M月d日",
            "yyyy-MM-dd'T00:00:00+09:00'",
            "yyyy-MM-dd' 23:00:00-05:00'",
            "M/d/yyyy' 4:00 PM'")) {
      WAYS.put("dates as " + dates, style -> style.dates = dates);
    }
    WAYS.put("exponents", style -> style.numbers = "0.########E0");
    WAYS.put("quotes", style -> style.quotesAll = true);
    WAYS.put(
        "headers", style -> style.headers = header -> " " + header.toUpperCase(Locale.ROOT) + " ");
    WAYS.put(
        "titles", style -> style.before = "Daily data; all rights reserved\nDate,2024-02-05\n\n");
    WAYS.put("units", style -> style.text = text -> text.replaceFirst("\n", "\n,USD\n"));
    WAYS.put("footers", style -> style.after = "Total,12\n\n\"Downloaded on 02-05-2024, 9:00\"\n");
    WAYS.put("short rows", style -> style.text = text -> text.replace(",\n", "\n"));
    WAYS.put("no last line end", style -> style.text = String::strip);
    WAYS.put("newest first", style -> style.newestFirst = true);
  }

  static Style of(Consumer<Style> way) {
    Style style = new Style();
    way.accept(style);
    return style;
  }

  byte[] save(List<List<Object>> table) {
    DateTimeFormatter dateFormat = DateTimeFormatter.ofPattern(dates, locale);
    DecimalFormat numberFormat =
        new DecimalFormat(numbers, DecimalFormatSymbols.getInstance(locale));
    List<List<Object>> rows = new ArrayList<>(table);
    if (newestFirst) {
      Collections.reverse(rows.subList(1, rows.size()));
    }
    StringBuilder out = new StringBuilder(before);
    for (List<Object> row : rows) {
      StringJoiner line = new StringJoiner(separator, "", ending);
      for (Object cell : row) {
        String written =
            cell instanceof LocalDate date
                ? dateFormat.format(date)
                : cell instanceof Number
                    ? numberFormat.format(cell)
                    : cell == null ? missing : cell.toString();
        written = row == rows.get(0) ? headers.apply(written) : written;
        line.add(
            quotesAll || written.contains(separator.substring(0, 1))
                ? '"' + written + '"'
                : written);
      }
      out.append(line);
    }
    byte[] bytes = text.apply(out + after).getBytes(charset);
    return gzipped ? Samples.gzip(bytes) : bytes;
  }

  private void spellNumbers(String tag) {
    locale = Locale.forLanguageTag(tag);
    numbers = "#,##0.####";
  }
}
