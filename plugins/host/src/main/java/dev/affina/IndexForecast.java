package dev.affina;

import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Progress;
import dev.affina.internal.Parallel;
import dev.affina.internal.Text;
import dev.affina.option.Market;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * One forecast of the study in section 4.3 of Recchioni, Sun and Tedeschi (2017): a diffusion is
 * fitted to one window of returns, and its expected price is compared with the close a window
 * later.
 *
 * @param growth the expected price at the target over the price at the origin
 * @param actual the same ratio as it turned out
 */
public record IndexForecast(
    LocalDate origin, LocalDate target, Fit fit, double growth, double actual) {

  /** The forecast's error as a fraction of the actual price. */
  public double relativeError() {
    return Math.abs(growth / actual - 1);
  }

  /** That of forecasting no change. */
  public double naiveError() {
    return Math.abs(1 / actual - 1);
  }

  /**
   * A forecast from each window of {@code steps} returns that has another after it. Windows do not
   * overlap.
   */
  public static List<IndexForecast> run(
      ModelFamily family, Returns returns, int steps, FitOptions options) {
    family.require("distribution");
    List<LocalDate> dates = returns.dates();
    if (steps < 1 || dates.size() < 2L * steps) {
      throw new InvalidInputException(
          "A forecast needs two windows of "
              + Text.count(steps, "dated return")
              + ", and there are "
              + dates.size()
              + "; give more data or a shorter window.");
    }
    double[] values = returns.values();
    List<Integer> origins =
        IntStream.range(1, dates.size() / steps).map(window -> window * steps).boxed().toList();
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
        origins,
        options.threads(),
        end -> {
          Returns sample = returns.between(dates.get(end - steps), dates.get(end - 1));
          Fit fit = family.fit(sample, options.withThreads(1).withProgress(Progress.NONE));
          double growth =
              fit.model()
                  .distribution(
                      (double) steps / Returns.STEPS_PER_YEAR,
                      Market.of(1, sample.nextRate() * Returns.STEPS_PER_YEAR))
                  .moment(1);
          options.progress().report("fitting windows", done.incrementAndGet(), origins.size());
          return new IndexForecast(
              dates.get(end - 1),
              dates.get(end + steps - 1),
              fit,
              growth,
              Math.exp(Arrays.stream(values, end, end + steps).sum()));
        });
  }
}
