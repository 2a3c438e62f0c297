package dev.affina;

import dev.affina.Backtest.Status;
import dev.affina.Backtest.Window;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Progress;
import dev.affina.host.internal.Fingerprint;
import dev.affina.internal.Parallel;
import dev.affina.internal.Streams;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.simulation.SimulationOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Computes a backtest. The origins are cut into stretches that each begin with a full search and go
 * on from warm starts. A window so depends only on the one before it in its stretch, which lets
 * stretches run on any thread, and resume from their last saved window.
 */
final class BacktestRun {
  private final ModelFamily family;
  private final Returns returns;
  private final double[] values;
  private final BacktestOptions options;
  private final int first;
  private final FitOptions fitting;
  private final String study;
  private final Map<Integer, Window> saved = new HashMap<>();
  private final List<Integer> stretches;
  private final long stretch;
  private final AtomicInteger done = new AtomicInteger();

  /** A window's model, in the state at its origin. */
  private record Estimated(Outlook outlook, Status status, Optional<String> reason) {}

  BacktestRun(ModelFamily family, Returns returns, BacktestOptions options) {
    family.require("backtest");
    this.family = family;
    this.returns = returns;
    this.options = options;
    values = returns.values();
    first = options.window(values.length);
    int longest = Collections.max(options.forecast().steps());
    if (first < 2 || first > values.length - longest) {
      throw new InvalidInputException(
          "A window of "
              + first
              + " of the "
              + Text.count(values.length, "return")
              + " leaves nothing to "
              + (first < 2
                  ? "fit"
                  : "score a forecast of " + Text.count(longest, "step") + " against")
              + "; change it (--window) or give more returns.");
    }
    stretch = ((options.restart() - 1L) / options.refit() + 1) * options.refit();
    stretches =
        LongStream.iterate(first, origin -> origin < values.length, origin -> origin + stretch)
            .mapToObj(origin -> (int) origin)
            .toList();
    fitting =
        options
            .fit()
            .withThreads(Math.max(1, options.fit().threads() / stretches.size()))
            .withProgress(Progress.NONE)
            .withStandardErrors(false);
    study = new Fingerprint(family, returns).with(options, values.length).finish();
    options.checkpoint().saved(study).forEach(window -> saved.put(window.origin(), window));
    done.set(saved.size());
  }

  Backtest run() {
    return new Backtest(
        family,
        returns,
        options,
        Parallel.map(stretches, options.fit().threads(), this::stretchFrom).stream()
            .flatMap(List::stream)
            .toList());
  }

  private List<Window> stretchFrom(int start) {
    List<Window> windows = new ArrayList<>();
    Optional<Parameters> last = Optional.empty();
    for (int origin = start; origin < Math.min(values.length, start + stretch); origin++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The backtest was interrupted.");
      }
      Window window = saved.get(origin);
      if (window == null) {
        window = window(origin, last);
        options.checkpoint().save(study, window);
        options
            .fit()
            .progress()
            .report("backtesting " + family, done.incrementAndGet(), values.length - first);
      }
      last = window.parameters().isPresent() ? window.parameters() : last;
      windows.add(window);
    }
    return windows;
  }

  private Window window(int origin, Optional<Parameters> last) {
    Optional<LocalDate> date =
        returns.dates().isEmpty() ? Optional.empty() : Optional.of(returns.dates().get(origin - 1));
    try {
      Estimated estimated =
          estimate(
              slice(options.expanding() ? 0 : origin - first, origin),
              (origin - first) % options.refit() == 0,
              last);
      Outlook outlook = estimated.outlook();
      return new Window(
          origin,
          date,
          estimated.status(),
          estimated.reason(),
          Optional.of(outlook.model().parameters()),
          outlook.logDensity(values[origin], options.forecast()).stream()
              .filter(Double::isFinite)
              .findAny(),
          outcomes(outlook, origin));
    } catch (AffinaException failure) {
      // What is wrong with the options shows in the first window, and would in every other.
      if (origin == first && failure instanceof InvalidInputException) {
        throw failure;
      }
      return new Window(
          origin,
          date,
          Status.FAILED,
          Optional.of(String.valueOf(failure.getMessage())),
          Optional.empty(),
          OptionalDouble.empty(),
          List.of());
    }
  }

  private Estimated estimate(Returns sample, boolean due, Optional<Parameters> last) {
    if (last.isEmpty()) {
      return fitted(sample, fitting);
    }
    // Parameters that give the new return no likelihood are refitted, due or not.
    Optional<Outlook> held = due ? Optional.empty() : attempt(() -> filtered(sample, last.get()));
    if (held.isPresent()) {
      return new Estimated(held.get(), Status.HELD, Optional.empty());
    }
    try {
      return attempt(() -> fitted(sample, fitting.withStart(last.get())))
          .orElseGet(() -> fitted(sample, fitting));
    } catch (AffinaException failure) {
      return new Estimated(
          attempt(() -> filtered(sample, last.get())).orElseThrow(() -> failure),
          Status.STALE,
          Optional.of(String.valueOf(failure.getMessage())));
    }
  }

  private Estimated fitted(Returns sample, FitOptions how) {
    Fit fit = family.fit(sample, how);
    Outlook outlook = Outlook.after(fit.model(), fit.filtering());
    return fit.converged()
        ? new Estimated(outlook, Status.CONVERGED, Optional.empty())
        : new Estimated(
            outlook, Status.UNCONVERGED, Optional.of(fit.convergence().meaning() + "."));
  }

  /** Filters the window alone, as start-up values that saw later returns would look ahead. */
  private Outlook filtered(Returns sample, Parameters parameters) {
    Model model = family.at(parameters, fitting.lifted());
    return Outlook.after(model, model.filter(sample, fitting));
  }

  private List<Backtest.Outcome> outcomes(Outlook outlook, int origin) {
    // Each origin has its own draws, lest one sampling error run through the whole test.
    SimulationOptions simulation = options.forecast().simulation();
    return outlook
        .predict(
            options
                .forecast()
                .withSimulation(
                    simulation.withSeed(Streams.of(simulation.seed(), origin).nextLong())))
        .stream()
        .filter(predicted -> predicted.forecast().steps() <= values.length - origin)
        .map(
            predicted -> {
              int end = origin + predicted.forecast().steps();
              double realised =
                  Arrays.stream(values, predicted.forecast().cumulative() ? origin : end - 1, end)
                      .sum();
              return new Backtest.Outcome(
                  predicted.forecast(), realised, predicted.law().probabilityBelow(realised));
            })
        .toList();
  }

  private Returns slice(int from, int to) {
    return returns.dates().isEmpty()
        ? Returns.of(Arrays.copyOfRange(values, from, to))
            .withRates(Rates.constant(Returns.STEPS_PER_YEAR * returns.nextRate()))
        : returns.between(returns.dates().get(from), returns.dates().get(to - 1));
  }

  private static <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (AffinaException anotherWayFollows) {
      return Optional.empty();
    }
  }
}
