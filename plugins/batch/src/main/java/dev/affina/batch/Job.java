package dev.affina.batch;

import dev.affina.Affina;
import dev.affina.Backtest;
import dev.affina.BacktestOptions;
import dev.affina.Fit;
import dev.affina.Forecast;
import dev.affina.ForecastOptions;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.Progress;
import dev.affina.host.internal.Fingerprint;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What to do with each item, under each of some models. Immutable. */
public final class Job {
  private final Task task;
  private final List<String> models;

  /** Of which a fit or a calibration reads only the options of the fit, and a forecast's. */
  private final BacktestOptions options;

  private enum Task {
    FIT,
    FORECAST,
    CALIBRATE,
    BACKTEST
  }

  /** What a model made of an item's data. */
  record Result(boolean converged, List<Outcome.Value> values, List<String> warnings) {}

  private Job(Task task, List<String> models, BacktestOptions options) {
    Checks.positive("The number of models", models.size());
    this.task = task;
    this.models = models.stream().distinct().toList();
    this.options = options;
  }

  /**
   * Fits each series. The options also give the batch its threads and hear its progress.
   *
   * @param models their names, with any settings: {@code gjr:distribution=t}
   */
  public static Job fit(List<String> models, FitOptions options) {
    return new Job(Task.FIT, models, BacktestOptions.defaults().withFit(options));
  }

  /** The same, and then forecasts from each last close. */
  public static Job fit(List<String> models, FitOptions options, ForecastOptions forecast) {
    return new Job(
        Task.FORECAST, models, BacktestOptions.defaults().withFit(options).withForecast(forecast));
  }

  /** Calibrates to each option chain. */
  public static Job calibrate(List<String> models, FitOptions options) {
    return new Job(Task.CALIBRATE, models, BacktestOptions.defaults().withFit(options));
  }

  /** Backtests each series. */
  public static Job backtest(List<String> models, BacktestOptions options) {
    return new Job(Task.BACKTEST, models, options);
  }

  /** This job on one thread and in silence, as a part of something larger. */
  public Job alone() {
    return new Job(
        task, models, options.withFit(options.fit().withThreads(1).withProgress(Progress.NONE)));
  }

  /** The models by name. One that cannot do this job is an error, before any item is read. */
  public Map<String, ModelFamily> models(Affina affina) {
    Map<String, ModelFamily> families = new LinkedHashMap<>();
    for (String name : models) {
      ModelFamily family = affina.model(name);
      if (family.modelsFutures() || !family.capabilities().contains(Text.id(task))) {
        throw new InvalidInputException(
            "Model "
                + name
                + " cannot "
                + Text.id(task)
                + " in a batch of "
                + (task == Task.CALIBRATE ? "option chains" : "return series")
                + "; 'affina models "
                + family
                + "' says what it can do.");
      }
      families.put(name, family);
    }
    return families;
  }

  FitOptions fitOptions() {
    return options.fit();
  }

  Fingerprint fingerprint(ModelFamily family, Observations data) {
    return new Fingerprint(family, data).with(options, data.size()).facts(task);
  }

  Result run(ModelFamily family, Observations data) {
    if ((task == Task.CALIBRATE) != (data instanceof Panel)) {
      throw new InvalidInputException(
          "This job is of "
              + (task == Task.CALIBRATE ? "option chains" : "return series")
              + ", and the item is not one.");
    }
    if (task == Task.BACKTEST) {
      Backtest backtest = family.backtest((Returns) data, options);
      return new Result(backtest.converged(), Quantities.of(backtest), backtest.warnings());
    }
    Fit fit = family.fit(data, options.fit());
    List<Outcome.Value> values = Quantities.of(fit);
    List<String> warnings = new ArrayList<>(fit.warnings());
    for (Forecast forecast :
        task == Task.FORECAST ? fit.forecast(options.forecast()) : List.<Forecast>of()) {
      values.addAll(Quantities.of(forecast));
      warnings.addAll(forecast.warnings());
    }
    return new Result(fit.converged(), values, warnings);
  }
}
