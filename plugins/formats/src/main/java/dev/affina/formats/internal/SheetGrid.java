package dev.affina.formats.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook, each cell as the text that a CSV file would hold. */
record SheetGrid(Sheet sheet) implements Grid {
  /** The built-in formats that show a date, those of East Asian editions among them. */
  private static final Set<Integer> DATE_FORMATS =
      Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58);

  /** Quoted text, colours and escaped characters, none of which say what a format shows. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

  /** The named sheet, or else the only one that holds a table. */
  static Layout layout(Source source, Optional<String> name) throws IOException {
    List<Sheet> sheets = sheets(source);
    List<Layout> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (name.isPresent() && sheet.getName().equalsIgnoreCase(name.get())) {
        return Layout.of(new SheetGrid(sheet));
      }
      if (name.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
        tables.add(Layout.of(new SheetGrid(sheet)));
      }
    }
    if (tables.stream().anyMatch(layout -> layout.dataCells() > 0)) {
      tables.removeIf(layout -> layout.dataCells() == 0);
    }
    if (tables.stream().anyMatch(layout -> layout.knownNames() > 0)) {
      tables.removeIf(layout -> layout.knownNames() == 0);
    }
    if (tables.size() != 1) {
      throw new IOException(
          name.map(wanted -> "It has no sheet " + Cells.quoted(wanted))
                  .orElse("No one sheet is clearly the data")
              + "; choose among "
              + Cells.listed(sheets.stream().map(sheet -> Cells.quoted(sheet.getName())).toList())
              + " (--sheet)");
    }
    return tables.get(0);
  }

  @Override
  public Cursor open() throws IOException {
    try {
      return new SheetCursor(sheet.openStream());
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public Optional<String> detail() {
    return Optional.of("sheet " + Cells.quoted(sheet.getName()));
  }

  @Override
  public Optional<Character> separator() {
    return Optional.empty();
  }

  /** The workbook lies in memory, so there is nothing to close. */
  private static List<Sheet> sheets(Source source) throws IOException {
    byte[] bytes;
    try (InputStream in = source.open()) {
      bytes = in.readNBytes(Limits.WORKBOOK_BYTES + 1);
    }
    if (bytes.length > Limits.WORKBOOK_BYTES) {
      throw Limits.tooLarge(Limits.WORKBOOK_BYTES);
    }
    List<String> parts = checkedParts(bytes);
    if (!parts.contains("xl/workbook.xml")) {
      throw new IOException(
          "It is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV");
    }
    try {
      return new ReadableWorkbook(
              new ByteArrayInputStream(bytes),
              new ReadingOptions(parts.contains("xl/styles.xml"), true))
          .getSheets()
          .filter(sheet -> sheet.getName() != null)
          .toList();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library checks neither sizes nor checksums, and a flipped bit could change a price. */
  private static List<String> checkedParts(byte[] bytes) throws IOException {
    List<String> names = new ArrayList<>();
    long room = Limits.unpacked(bytes.length, Limits.HELD_BYTES);
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        room -= Math.max(0, part.getSize());
        if (room < 0) {
          break;
        }
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          in.skipNBytes(part.getSize());
          if (in.read() >= 0 || in.getChecksum().getValue() != part.getCrc()) {
            throw new IOException("The checksum of " + part.getName() + " is wrong");
          }
        }
        names.add(part.getName().toLowerCase(Locale.ROOT));
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    if (room < 0) {
      throw Limits.unpacksTooFar(Limits.HELD_BYTES);
    }
    return names;
  }

  private static IOException damaged(Exception cause) {
    return new IOException("The workbook is cut off or damaged; save it again", cause);
  }

  /** Turns the library's cells into text. */
  private static final class SheetCursor implements Cursor {
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, String> codes = new HashMap<>();

    SheetCursor(Stream<org.dhatim.fastexcel.reader.Row> stream) {
      this.stream = stream;
      rows = stream.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
      try {
        if (!rows.hasNext()) {
          return null;
        }
        var row = rows.next();
        return new Row(
            row.getRowNum(), row.stream().limit(Limits.COLUMNS).map(this::text).toList(), false);
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public void close() {
      stream.close();
    }

    private String text(@Nullable Cell cell) {
      if (cell == null) {
        return "";
      }
      String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
      if (cell.getValue() instanceof Boolean truth) {
        return truth.toString();
      }
      if (!(cell.getValue() instanceof BigDecimal number)) {
        // A formula that was never calculated is not a missing value.
        return cell.getRawValue() == null && cell.getFormula() != null
            ? "=" + cell.getFormula()
            : Cells.trimmed(raw);
      }
      String code =
          codes.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatString(), ""),
              format -> LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT));
      Integer id = cell.getDataFormatId();
      if (code.contains("y") || code.contains("d") || (id != null && DATE_FORMATS.contains(id))) {
        return cell.asDate().toLocalDate().toString();
      }
      return code.contains("%")
          ? unambiguous(number.scaleByPowerOfTen(2)) + "%"
          : unambiguous(number);
    }

    /** A fourth decimal keeps 1.234 from being taken for a thousand and more. */
    private static String unambiguous(BigDecimal number) {
      return (number.scale() == 3 ? number.setScale(4) : number).toString();
    }
  }
}
