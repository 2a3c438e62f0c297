package dev.affina.data;

import java.time.LocalDate;
import java.util.List;

/** Data that a model can be fitted to. */
public interface Observations {

  /** The number of steps observed. */
  int size();

  /** The date on which each step ends, or an empty list if the data are not dated. */
  List<LocalDate> dates();

  /** The mean log return of a step in excess of the rate. */
  double mean();

  /** The variance of that excess return, which sets the scale of a model's parameters. */
  double variance();

  /** A typical short rate in these data, as an annual decimal. */
  default double rate() {
    return 0;
  }

  /** Whether the series shows no variation beyond rounding, and so nothing to fit. */
  default boolean isConstant() {
    return !(variance() > 1e-24);
  }

  /** What a user should know about these data before trusting a fit to them. */
  default List<String> warnings() {
    return List.of();
  }
}
