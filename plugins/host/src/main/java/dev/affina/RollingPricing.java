package dev.affina;

import dev.affina.data.Returns;
import dev.affina.error.AffinaException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Progress;
import dev.affina.internal.Checks;
import dev.affina.internal.Parallel;
import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.Simulation;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Follows options through time as Qian and Xu (2023, section 4) do: on each quote's date the model
 * is fitted afresh to a window of the returns up to that close, and then prices the quote.
 */
public final class RollingPricing {

  private RollingPricing() {}

  /** What one quote's date gave. */
  public sealed interface Day {
    Quote quote();
  }

  /**
   * A date with a fit.
   *
   * @param historical the window's standard deviation as an annual volatility, on the option's
   *     clock
   */
  public record Priced(
      Quote quote,
      Fit fit,
      Valuation valuation,
      double historical,
      Simulation.Benchmarks benchmarks)
      implements Day {}

  /** A date on which there was no fit or no price. It stops no other. */
  public record Failed(Quote quote, String reason) implements Day {}

  /**
   * An outcome for each dated quote, in order. {@code window} counts returns; the paper takes a
   * year's.
   */
  public static List<Day> run(
      ModelFamily family, Returns returns, List<Quote> quotes, int window, FitOptions options) {
    Checks.between("The window", window, 2, returns.size());
    family.require("simulate");
    AtomicInteger done = new AtomicInteger();
    // The dates are independent, so they take the threads.
    PricingOptions pricing =
        options.pricing().withSimulation(options.pricing().simulation().withThreads(1));
    FitOptions each = options.withThreads(1).withProgress(Progress.NONE).withPricing(pricing);
    return Parallel.map(
        quotes,
        options.threads(),
        quote -> {
          Day day = day(family, returns, quote, window, each);
          options.progress().report("pricing dates", done.incrementAndGet(), quotes.size());
          return day;
        });
  }

  private static Day day(
      ModelFamily family, Returns returns, Quote quote, int window, FitOptions options) {
    List<LocalDate> dates = returns.dates();
    int last = quote.date().map(date -> Collections.binarySearch(dates, date)).orElse(-1);
    if (last + 1 < window) {
      return new Failed(
          quote,
          last < 0
              ? "No return ends on the quote date."
              : "Only "
                  + Text.count(last + 1L, "return")
                  + " end by the quote date, fewer than the window.");
    }
    Returns sample = returns.between(dates.get(last + 1 - window), dates.get(last));
    European option = quote.option();
    try {
      Fit fit = family.fit(sample, options);
      Valuation valuation = fit.model().price(List.of(quote), options.pricing()).get(0);
      if (valuation.status() == Valuation.Status.REFUSED) {
        return new Failed(quote, valuation.reason().orElseThrow());
      }
      Simulation.Benchmarks benchmarks =
          fit.model()
              .simulation(option.maturity(), quote.market(), options.pricing().simulation())
              .benchmarks(option.type(), option.strike());
      return new Priced(
          quote, fit, valuation, option.maturity().volatilityOf(sample.variance()), benchmarks);
    } catch (AffinaException e) {
      return new Failed(quote, String.valueOf(e.getMessage()));
    }
  }
}
