package dev.affina.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.ReadOptions.DateOrder;
import dev.affina.formats.ReadOptions.DecimalMark;
import dev.affina.formats.ReadOptions.Keep;
import dev.affina.formats.Reading;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that settle what a file of market data leaves open. */
final class FormatOptions {
  /** The options that name a file, which a value may be addressed to. */
  private static final Set<String> FILES =
      Set.of("prices", "returns", "rates", "options", "futures", "maturities", "yields");

  @Option(
      names = "--header",
      order = 80,
      paramLabel = "ROLE=NAME",
      description =
          "The column that holds the date, symbol, strike, bid and so on. Repeatable;"
              + " rates:date=Day applies to --rates alone.")
  List<String> headers = new ArrayList<>();

  @Option(
      names = "--sheet",
      order = 81,
      paramLabel = "NAME",
      description = "The sheet of a workbook. Repeatable; rates:Daily applies to --rates alone.")
  List<String> sheets = new ArrayList<>();

  @Option(
      names = "--date-order",
      order = 82,
      paramLabel = "dmy|mdy|ymd",
      description = "How to read 01/02/03, where a file does not show it.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal",
      order = 83,
      paramLabel = "point|comma",
      description = "The decimal mark in 1,234, where a column does not show it.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--keep",
      order = 84,
      paramLabel = "first|last",
      description = "The row to take where one date has several values.")
  @Nullable Keep keep;

  @Option(
      names = "--encoding",
      order = 85,
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "The code page of a file that is not Unicode, such as windows-1254.")
  @Nullable Charset encoding;

  @Spec @Nullable CommandSpec spec;

  /** What applies to the file of one option, such as "prices". */
  ReadOptions of(String file) {
    ReadOptions options = ReadOptions.defaults();
    for (String header : addressedTo(file, headers)) {
      String[] parts = header.split("=", 2);
      if (parts.length < 2) {
        throw new InvalidInputException(
            "--header " + header + " names no role; write it as in --header date=" + header + ".");
      }
      options = options.withHeader(parts[0], parts[1]);
    }
    for (String sheet : addressedTo(file, sheets)) {
      options = options.withSheet(sheet);
    }
    options = dateOrder == null ? options : options.withDateOrder(dateOrder);
    options = decimalMark == null ? options : options.withDecimalMark(decimalMark);
    options = keep == null ? options : options.withKeep(keep);
    return encoding == null ? options : options.withEncoding(encoding);
  }

  /** Says what was read, and gives the data. */
  <T> T told(Reading<T> reading) {
    return told(reading, LocalDate.MIN, LocalDate.MAX);
  }

  /** The same, with only the warnings that bear on some dates. */
  <T> T told(Reading<T> reading, LocalDate first, LocalDate last) {
    Action action = requireNonNull(spec).commandLine().getCommand();
    action.note(reading.summary());
    reading.warnings(first, last).forEach(action::warn);
    return reading.data();
  }

  /** The values for every file, then those for this one, which so have the last word. */
  private static List<String> addressedTo(String file, List<String> values) {
    List<String> general = new ArrayList<>();
    List<String> own = new ArrayList<>();
    for (String value : values) {
      String address = value.substring(0, Math.max(0, value.indexOf(':')));
      if (address.equals(file)) {
        own.add(value.substring(file.length() + 1));
      } else if (!FILES.contains(address)) {
        general.add(value);
      }
    }
    general.addAll(own);
    return general;
  }

  /** Names a code page. */
  static final class Encoding implements CommandLine.ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException(
            "'" + name + "' is not an encoding such as windows-1252");
      }
    }
  }
}
