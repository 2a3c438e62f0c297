package dev.affina.chain;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** The data of a joint fit. Sizes, dates and moments are those of the returns. */
public record ReturnsAndOptions(Returns returns, Panel options) implements Observations {

  /** Sets aside, and counts, the quotes of dates on which no return ends. */
  public ReturnsAndOptions {
    options = options.filtered(QuoteFilter.within(returns));
  }

  @Override
  public int size() {
    return returns.size();
  }

  @Override
  public List<LocalDate> dates() {
    return returns.dates();
  }

  @Override
  public double mean() {
    return returns.mean();
  }

  @Override
  public double variance() {
    return returns.variance();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(returns.warnings().stream(), options.warnings().stream()).toList();
  }
}
