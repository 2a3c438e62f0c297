package dev.affina.formats.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions;
import dev.affina.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A file of market data, in whatever form it was saved, read one row at a time. */
public final class Table {
  private static final int MOST_NOTES = 100;
  private static final Set<String> TOTALS =
      Set.of(
          "total", "totals", "grandtotal", "sum", "average", "mean", "summe", "gesamt", "toplam");

  private static final Account.Concern SKIPPED =
      new Account.Concern(
          "has numbers in rows that were skipped as notes", "correct any that is data");

  private final Layout layout;
  private final ReadOptions options;
  private final Account account;
  private final Columns columns;
  private int decimalVotes;
  private boolean hasVoted;

  private Table(String name, Layout layout, ReadOptions options) {
    this.layout = layout;
    this.options = options;
    account = new Account(name);
    if (layout.sample().isEmpty()) {
      throw account.error(
          layout.header() == null
              ? "The file is empty; it needs a header row and data."
              : "There is a header but no data.");
    }
    columns = new Columns(layout, options, account);
    layout.grid().detail().ifPresent(account::tell);
    if (layout.header() == null) {
      account.tell("no header");
    }
  }

  /** Opens a file, hands it to a reader, and closes it. */
  public static <T> T read(Path file, ReadOptions options, Function<Table, T> reader) {
    try (Source source = Source.of(file)) {
      Layout layout =
          source.start().startsWith("PK\3\4")
              ? SheetGrid.layout(source, options.sheet())
              : TextGrid.layout(source, options.encoding());
      if (Source.isStandardInput(file) && source.start().isEmpty()) {
        throw new IOException("It is empty, or has been read already; give a file");
      }
      return reader.apply(new Table(TextFiles.name(file), layout, options));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(file, requireNonNull(e.getCause()));
    }
  }

  Layout layout() {
    return layout;
  }

  ReadOptions options() {
    return options;
  }

  Account account() {
    return account;
  }

  Columns columns() {
    return columns;
  }

  /** Visits each row of data. The first error stops the reading, and is given its line. */
  void forEach(Consumer<Row> visitor) {
    forEach(
        visitor,
        (row, error) -> {
          throw error;
        });
  }

  /**
   * Visits each row of data, and hands over those that fail. Rows of words are skipped above and
   * below the data; among it they are damaged data.
   */
  void forEach(Consumer<Row> visitor, BiConsumer<Row, InvalidInputException> failed) {
    Row header = layout.header();
    List<Row> notes = new ArrayList<>();
    boolean begun = false;
    account.skip("title row", layout.titles().size());
    try (Grid.Cursor cursor = layout.grid().open()) {
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        if (header != null && row.line() <= header.line() && row.width() > 0) {
          continue;
        }
        if (row.width() == 0) {
          account.skip("empty row", 1);
        } else if (header != null && row.cells().equals(header.cells())) {
          account.skip("repeated header", 1);
        } else if (notes.size() < MOST_NOTES && isNote(row)) {
          notes.add(row);
        } else {
          for (int i = 0; begun && i < notes.size(); i++) {
            visit(notes.get(i), visitor, failed);
          }
          skip("title row", begun ? List.of() : notes);
          notes.clear();
          begun = true;
          visit(row, visitor, failed);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!begun) {
      throw account.error(
          "No row below the header "
              + Cells.listed(columns.all())
              + " holds a number or a date; check that the file is a table.");
    }
    skip("footer row", notes);
  }

  /** Looks through the rows below the header, on a pass of its own, until the test is met. */
  void scanUntil(Predicate<Row> enough) {
    if (layout.sample().stream().anyMatch(enough)) {
      return;
    }
    int seen = layout.sample().get(layout.sample().size() - 1).line();
    try (Grid.Cursor cursor = layout.grid().open()) {
      Row row = cursor.next();
      while (row != null && (row.line() <= seen || !enough.test(row))) {
        row = cursor.next();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** How far the file's numbers lean to a decimal point (positive) or a comma (negative). */
  int decimalVotes() {
    if (!hasVoted) {
      hasVoted = true;
      scanUntil(
          row -> {
            row.cells().forEach(cell -> decimalVotes += NumberText.vote(cell));
            return Math.abs(decimalVotes) >= 10;
          });
    }
    return decimalVotes;
  }

  /** A damaged first or last row can look like a note, so one that may be data is pointed out. */
  private void skip(String noun, List<Row> notes) {
    account.skip(noun, notes.size());
    for (Row note : notes) {
      List<String> cells = note.cells();
      if (cells.stream().noneMatch(cell -> TOTALS.contains(Cells.key(cell)))
          && cells.stream()
              .anyMatch(columns.all().size() == 1 ? Cells::hasDigit : NumberText::isNumber)) {
        account.warn(SKIPPED, "line " + note.line());
      }
    }
  }

  private void visit(
      Row row, Consumer<Row> visitor, BiConsumer<Row, InvalidInputException> failed) {
    try {
      if (row.isUnclosed()) {
        throw new InvalidInputException(
            "A quotation mark is not closed at the end of its cell; add or remove one.");
      }
      // Beside a sheet's table there may be anything; in text, a number has been split in two.
      if (row.width() > columns.all().size() && layout.grid().separator().isPresent()) {
        throw new InvalidInputException(
            "There are "
                + row.width()
                + " values under "
                + Text.count(columns.all().size(), "header")
                + "; name every column, and put quotes round a number that has a comma.");
      }
      visitor.accept(row);
    } catch (InvalidInputException e) {
      failed.accept(row, account.located(row, e));
    }
  }

  /** Whether a row is a remark, a row of units or a total. */
  private boolean isNote(Row row) {
    int first = 0;
    while (row.text(first).isEmpty()) {
      first++;
    }
    String label = row.text(first);
    if (Cells.startsLikeData(label)) {
      return false;
    }
    boolean isTotal = TOTALS.contains(Cells.key(label)) && !isTicker(row, label);
    boolean anyNumber = false;
    for (int i = first; i < Math.min(row.width(), columns.all().size()); i++) {
      boolean isNumber = Cells.startsLikeData(row.text(i));
      if (columns.kind(i) == Columns.Kind.DATE
          && ((isNumber && !isTotal) || DateText.of(row.text(i)) != null)) {
        return false;
      }
      anyNumber |= isNumber;
    }
    return isTotal
        || !anyNumber
        || (columns.kind(first) == Columns.Kind.DATE
            && !Cells.hasDigit(label)
            && !Cells.isMissing(label));
  }

  /** SUM is also a company, whose rows are full. */
  private boolean isTicker(Row row, String label) {
    return !row.cells().contains("")
        && columns.find(Role.SYMBOL).filter(symbol -> row.text(symbol).equals(label)).isPresent();
  }
}
