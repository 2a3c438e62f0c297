package dev.affina;

import dev.affina.fit.FitOptions;
import dev.affina.internal.Checks;
import java.util.function.Consumer;

/** How to roll a model through history. Immutable: each {@code with} method returns a copy. */
public final class BacktestOptions {
  private double window = 0.6;
  private boolean expanding;
  private int refit = 1;
  private int restart = 126;
  private ForecastOptions forecast = ForecastOptions.defaults();
  private FitOptions fit = FitOptions.defaults();
  private Backtest.Checkpoint checkpoint = Backtest.Checkpoint.NONE;

  private BacktestOptions() {}

  /** A moving window of 60% of the returns, refitted at every step. */
  public static BacktestOptions defaults() {
    return new BacktestOptions();
  }

  /** Sets the number of returns in the first window. */
  public BacktestOptions withWindow(int returns) {
    Checks.between("The window", returns, 2, Integer.MAX_VALUE);
    return changed(copy -> copy.window = returns);
  }

  /** The same as a share of all the returns. */
  public BacktestOptions withWindowShare(double share) {
    Checks.between("The window's share of the returns", share, 0.001, 0.999);
    return changed(copy -> copy.window = share);
  }

  /** Whether a window keeps its oldest returns as it takes new ones. */
  public BacktestOptions withExpanding(boolean on) {
    return changed(copy -> copy.expanding = on);
  }

  /** Sets the steps from one fit to the next. The state is filtered anew at every step. */
  public BacktestOptions withRefit(int steps) {
    Checks.between("The refit interval", steps, 1, Integer.MAX_VALUE);
    return changed(copy -> copy.refit = steps);
  }

  /**
   * Sets the steps after which a refit searches from all its starts again; 126 by default. In
   * between, it starts warm from the last estimate. 1 turns warm starts off.
   */
  public BacktestOptions withRestart(int steps) {
    Checks.between("The restart interval", steps, 1, Integer.MAX_VALUE);
    return changed(copy -> copy.restart = steps);
  }

  public BacktestOptions withForecast(ForecastOptions value) {
    return changed(copy -> copy.forecast = value);
  }

  /** Sets how to fit. These options also give the backtest its threads and hear its progress. */
  public BacktestOptions withFit(FitOptions value) {
    return changed(copy -> copy.fit = value);
  }

  /** Saves each window as it is done, and skips those that an earlier run has saved. */
  public BacktestOptions withCheckpoint(Backtest.Checkpoint value) {
    return changed(copy -> copy.checkpoint = value);
  }

  /** The length of the first window of so many returns. */
  public int window(int returns) {
    return (int) (window < 1 ? Math.floor(window * returns + 1e-9) : window);
  }

  public boolean expanding() {
    return expanding;
  }

  public int refit() {
    return refit;
  }

  public int restart() {
    return restart;
  }

  public ForecastOptions forecast() {
    return forecast;
  }

  public FitOptions fit() {
    return fit;
  }

  public Backtest.Checkpoint checkpoint() {
    return checkpoint;
  }

  private BacktestOptions changed(Consumer<BacktestOptions> change) {
    BacktestOptions copy = new BacktestOptions();
    copy.window = window;
    copy.expanding = expanding;
    copy.refit = refit;
    copy.restart = restart;
    copy.forecast = forecast;
    copy.fit = fit;
    copy.checkpoint = checkpoint;
    change.accept(copy);
    return copy;
  }
}
