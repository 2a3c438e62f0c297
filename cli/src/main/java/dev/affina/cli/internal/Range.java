package dev.affina.cli.internal;

import picocli.CommandLine;

/** Parses {@code MIN:MAX}. */
final class Range implements CommandLine.ITypeConverter<Range.Ends> {

  /** Both ends are included. */
  record Ends(double least, double most) {}

  @Override
  public Ends convert(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2 || Converters.number(ends[0]) > Converters.number(ends[1])) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not an ascending range such as 14:365");
    }
    return new Ends(Converters.number(ends[0]), Converters.number(ends[1]));
  }
}
