package dev.affina.formats;

import java.time.LocalDate;
import java.util.List;

/**
 * Data, with an account of how its file was read.
 *
 * @param <T> the kind of data
 */
public interface Reading<T> {
  T data();

  /** One line that gives the columns, the span, the count, the units and the rows skipped. */
  String summary();

  /** What may be wrong with the data, such as gaps, splits and bad prints. */
  default List<String> warnings() {
    return warnings(LocalDate.MIN, LocalDate.MAX);
  }

  /** The warnings that bear on the dates from one to another, both included. */
  List<String> warnings(LocalDate first, LocalDate last);
}
