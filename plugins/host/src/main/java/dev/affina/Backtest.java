package dev.affina;

import dev.affina.data.Returns;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.statistics.CoverageTests;
import dev.affina.statistics.Statistic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model's forecasts through history, each made from the returns up to its origin alone, beside
 * what then happened. The results do not depend on the threads, or on being interrupted. Immutable.
 */
public final class Backtest {
  private final ModelFamily family;
  private final Returns returns;
  private final BacktestOptions options;
  private final List<Window> windows;

  /** Where a window's parameters came from. */
  public enum Status {
    /** A fit to this window. */
    CONVERGED,
    /** A fit to this window that did not converge. What it reached is used. */
    UNCONVERGED,
    /** The last fit, as none was due. */
    HELD,
    /** The last fit, as this window's failed. */
    STALE,
    /** Nowhere, so the window has no forecast. */
    FAILED
  }

  /**
   * One origin.
   *
   * @param origin how many of the returns are known there
   * @param reason why the status is neither converged nor held
   * @param logDensity of the next return, under the model's own law
   * @param outcomes one for each horizon that ends within the returns
   */
  public record Window(
      int origin,
      Optional<LocalDate> date,
      Status status,
      Optional<String> reason,
      Optional<Parameters> parameters,
      OptionalDouble logDensity,
      List<Outcome> outcomes) {
    public Window {
      outcomes = List.copyOf(outcomes);
    }

    public Optional<Outcome> outcome(int steps) {
      return outcomes.stream().filter(outcome -> outcome.forecast().steps() == steps).findAny();
    }
  }

  /**
   * A forecast and the return that it was of.
   *
   * @param probability the forecast's probability of a lower return; exact up to the highest level
   */
  public record Outcome(Forecast forecast, double realised, double probability) {
    public boolean breaches(double level) {
      return realised < forecast.risk(level).valueAtRisk();
    }

    public double quantileLoss(double level) {
      return CoverageTests.quantileLoss(realised, forecast.risk(level).valueAtRisk(), level);
    }
  }

  /**
   * How the forecasts of one horizon fared at one level; see {@link CoverageTests}. Cumulative
   * returns overlap, so the counts and tests then take only every {@code steps}-th forecast.
   *
   * @param quantileLoss the mean over every forecast
   */
  public record Score(
      int steps,
      double level,
      int forecasts,
      int breaches,
      Statistic kupiec,
      Statistic independence,
      Statistic christoffersen,
      Statistic shortfall,
      double quantileLoss) {}

  /** Keeps finished windows, so that a backtest can resume. It is called from several threads. */
  public interface Checkpoint {
    /** Keeps nothing. */
    Checkpoint NONE =
        new Checkpoint() {
          @Override
          public List<Window> saved(String study) {
            return List.of();
          }

          @Override
          public void save(String study, Window window) {}
        };

    /**
     * In any order. {@code study} is a digest of the data, the model, the options and the version.
     */
    List<Window> saved(String study);

    void save(String study, Window window);
  }

  Backtest(ModelFamily family, Returns returns, BacktestOptions options, List<Window> windows) {
    this.family = family;
    this.returns = returns;
    this.options = options;
    this.windows = List.copyOf(windows);
  }

  public ModelFamily family() {
    return family;
  }

  public Returns returns() {
    return returns;
  }

  public BacktestOptions options() {
    return options;
  }

  /** One for each origin, oldest first. */
  public List<Window> windows() {
    return windows;
  }

  public int count(Status status) {
    return (int) windows.stream().filter(window -> window.status() == status).count();
  }

  /** Whether every fit converged and every window has its forecast. */
  public boolean converged() {
    return count(Status.CONVERGED) + count(Status.HELD) == windows.size();
  }

  /** The out-of-sample log-likelihood: the sum of the windows' log densities, if any has one. */
  public OptionalDouble logLikelihood() {
    return windows.stream()
        .flatMapToDouble(window -> window.logDensity().stream())
        .reduce(Double::sum);
  }

  /** By level, then by horizon. A horizon with no forecast has no score. */
  public List<Score> scores() {
    return options.forecast().levels().stream()
        .flatMap(
            level ->
                options.forecast().steps().stream().flatMap(steps -> score(steps, level).stream()))
        .toList();
  }

  /** Everything that should make a user doubt these results, a sentence each. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(returns.warnings());
    warnOf(Status.UNCONVERGED, "the fit did not converge, and what it reached is used", warnings);
    warnOf(Status.STALE, "the fit failed, and the last estimate is used", warnings);
    warnOf(Status.FAILED, "there is no forecast, so the scores leave them out", warnings);
    List<String> doubts =
        windows.stream()
            .flatMap(
                window ->
                    window.outcomes().stream()
                        .flatMap(outcome -> outcome.forecast().warnings().stream())
                        .limit(1)
                        .map(warning -> name(window) + ": " + Text.clause(warning)))
            .toList();
    if (!doubts.isEmpty()) {
      warnings.add(
          "The forecasts of "
              + Text.count(doubts.size(), "window")
              + " have a warning, the first "
              + doubts.get(0));
    }
    scores().stream()
        .filter(score -> score.forecasts() * score.level() < 5)
        .findFirst()
        .ifPresent(
            score ->
                warnings.add(
                    "At a level of "
                        + Text.number(score.level())
                        + ", "
                        + Text.count(score.forecasts(), "forecast")
                        + " should have fewer than 5 breaches, so the p-values are rough."));
    return List.copyOf(warnings);
  }

  private Optional<Score> score(int steps, double level) {
    int stride = options.forecast().cumulative() ? steps : 1;
    List<Outcome> tested =
        windows.stream()
            .filter(window -> (window.origin() - windows.get(0).origin()) % stride == 0)
            .flatMap(window -> window.outcome(steps).stream())
            .toList();
    if (tested.isEmpty()) {
      return Optional.empty();
    }
    boolean[] breached = new boolean[tested.size()];
    int breaches = 0;
    for (int t = 0; t < breached.length; t++) {
      breached[t] = tested.get(t).breaches(level);
      breaches += breached[t] ? 1 : 0;
    }
    return Optional.of(
        new Score(
            steps,
            level,
            breached.length,
            breaches,
            CoverageTests.kupiec(breaches, breached.length, level),
            CoverageTests.independence(breached),
            CoverageTests.christoffersen(breached, level),
            CoverageTests.shortfall(
                tested.stream().mapToDouble(Outcome::probability).toArray(), level),
            windows.stream()
                .flatMap(window -> window.outcome(steps).stream())
                .mapToDouble(outcome -> outcome.quantileLoss(level))
                .average()
                .orElseThrow()));
  }

  private void warnOf(Status status, String meaning, List<String> warnings) {
    windows.stream()
        .filter(window -> window.status() == status)
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    "In "
                        + Text.count(count(status), "window")
                        + " "
                        + meaning
                        + "; the first is "
                        + name(first)
                        + ": "
                        + Text.clause(first.reason().orElse(null))));
  }

  private static String name(Window window) {
    return window.date().map(date -> "on " + date).orElse("after return " + window.origin());
  }
}
