package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A CSV file with a header, read one row at a time. */
final class Table {

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int COLUMNS_SHOWN = 12;

  private final Path file;
  private final List<String> headers;
  private final Iterator<CsvRecord> records;

  /** A column by position, with its header as the file spells it. */
  record Column(int index, String name) {

    /** The header without case, spaces or punctuation: "Adj Close" is "adjclose". */
    String key() {
      return Table.key(name);
    }
  }

  private Table(Path file, Iterator<CsvRecord> records) {
    this.file = file;
    this.records = records;
    List<String> first = List.of();
    while (isBlank(first) && records.hasNext()) {
      first = records.next().getFields();
    }
    headers = first.stream().map(Row::trim).toList();
    if (isBlank(headers)) {
      throw error("The file is empty; it needs a header row and data.");
    }
    if (headers.stream().anyMatch(Row::isData)) {
      throw error("The first row holds data; add a header row that names the columns.");
    }
  }

  /** Opens a file, hands it to a reader, and closes it. */
  static <T> T read(Path file, Function<Table, T> reader) {
    try (BufferedReader text = TextFiles.open(file);
        CsvReader<CsvRecord> csv =
            CsvReader.builder()
                .fieldSeparator(separator(text))
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)) {
      return reader.apply(new Table(file, csv.iterator()));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(file, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw new InvalidInputException(
          file + " is not a CSV file; check its quotes, or save it again as CSV.", e);
    }
  }

  /** The first of these names, in order of preference, that the header has. */
  Optional<Column> find(String... names) {
    for (String name : names) {
      List<Column> matches =
          columns().stream().filter(column -> column.key().equals(key(name))).toList();
      if (matches.size() > 1) {
        throw error(
            "There are " + matches.size() + " columns named " + name + "; rename all but one.");
      }
      if (!matches.isEmpty()) {
        return Optional.of(matches.get(0));
      }
    }
    return Optional.empty();
  }

  /** The columns that have a header. */
  List<Column> columns() {
    return IntStream.range(0, headers.size())
        .filter(i -> !headers.get(i).isEmpty())
        .mapToObj(i -> new Column(i, headers.get(i)))
        .toList();
  }

  /** Visits each row that is not blank. An error in one is given the file and the line. */
  void forEach(Consumer<Row> visitor) {
    boolean any = false;
    while (records.hasNext()) {
      CsvRecord record = records.next();
      List<String> fields = record.getFields();
      if (isBlank(fields)) {
        continue;
      }
      any = true;
      try {
        if (fields.size() > headers.size()
            && !isBlank(fields.subList(headers.size(), fields.size()))) {
          throw new InvalidInputException(
              "There are "
                  + fields.size()
                  + " values under "
                  + Text.count(headers.size(), "header")
                  + "; put the header in the first row, and write no comma within a number.");
        }
        visitor.accept(new Row(fields));
      } catch (InvalidInputException e) {
        throw TextFiles.located(file + ", line " + record.getStartingLineNumber(), e);
      }
    }
    if (!any) {
      throw error("There is a header but no data.");
    }
  }

  /** An error about the whole file. */
  InvalidInputException error(String sentence) {
    return TextFiles.located(file.toString(), new InvalidInputException(sentence));
  }

  InvalidInputException missing(String what, String remedy) {
    List<String> names =
        columns().stream().limit(COLUMNS_SHOWN).map(column -> Row.quoted(column.name())).toList();
    return error(
        "There is no "
            + what
            + " among "
            + Text.list(names, "and")
            + "; "
            + (names.size() == 1 ? "put the header in the first row, or " : "")
            + remedy
            + ".");
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace("%", "pct").replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean isBlank(List<String> fields) {
    for (String field : fields) {
      if (!Row.trim(field).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The first comma, semicolon or tab in the header row; a comma if there is none. */
  private static char separator(BufferedReader text) throws IOException {
    text.mark(LONGEST_HEADER);
    int found = ',';
    boolean begun = false;
    for (int i = 0; i < LONGEST_HEADER; i++) {
      int next = text.read();
      if (next < 0 || (begun && (next == '\n' || next == '\r'))) {
        break;
      }
      if (next == ',' || next == ';' || next == '\t') {
        found = next;
        break;
      }
      begun |= !Character.isWhitespace(next);
    }
    text.reset();
    return (char) found;
  }
}
