package dev.affina.estimation.internal.fit;

import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import java.util.List;
import java.util.Optional;

/** The likelihood that a filter gives to a series, or only the first stage of it. */
record LikelihoodGoal(Observations data, Engines engines, boolean firstStageOnly) implements Goal {

  private static final int LEAST_PER_PARAMETER = 10;
  private static final int COMFORTABLE_PER_PARAMETER = 50;

  static LikelihoodGoal of(Observations data, Engines engines) {
    return new LikelihoodGoal(data, engines, false);
  }

  Filter filter(ModelProvider model, FitOptions options) {
    return Filter.choose(engines, options.filter(), shape(model), data);
  }

  Optional<Likelihood> firstStage(ModelProvider model, FitOptions options) {
    return filter(model, options).firstStage(shape(model), data);
  }

  /** Refuses data that cannot be fitted, and returns warnings of those that barely can. */
  List<String> check(ModelProvider model, FitOptions options) {
    int free = model.parameters().names().size() - options.fixed().size();
    int least = LEAST_PER_PARAMETER * Math.max(3, free);
    if (data.size() < least) {
      throw new InvalidInputException(
          "Fitting "
              + model.id()
              + " needs at least "
              + least
              + " observations, and the data have "
              + data.size()
              + "; give a longer series.");
    }
    if (data.isConstant()) {
      throw new InvalidInputException(
          "The series is constant, or grows at a constant rate, so it has no volatility to fit;"
              + " check the file and the column.");
    }
    return data.size() < COMFORTABLE_PER_PARAMETER * free
        ? List.of(
            Text.count(data.size(), "observation")
                + " are few for "
                + free
                + " parameters, so the estimates and their standard errors are rough.")
        : List.of();
  }

  @Override
  public String verb() {
    return "fitting";
  }

  @Override
  public Criterion criterion(Coordinates coordinates, boolean precise) {
    ModelProvider model = coordinates.model();
    FitOptions options = coordinates.options();
    return new LikelihoodCriterion(
        coordinates,
        firstStageOnly
            ? firstStage(model, options).orElseThrow()
            : filter(model, options).likelihood(data));
  }

  /**
   * Local maxima multiply with the number of parameters. A pass over futures is too dear for as
   * many starts.
   */
  @Override
  public Effort effort(int dimension) {
    return data instanceof FuturesPanel
        ? new Effort(6, 2, 1, 0.02, dimension > 18 ? 1e-3 : 1e-5, 1)
        : new Effort(Math.max(4, dimension * dimension / 3), 4, 4, 1e-3, 1e-9, 0.05);
  }

  @Override
  public List<Nesting> nests(ModelProvider model) {
    return firstStageOnly
        ? List.of()
        : model.nests().stream()
            .filter(nesting -> engines.findModel(nesting).map(this::canFilter).orElse(true))
            .toList();
  }

  /** A smaller model may lack the state that explains some of the data. */
  private boolean canFilter(ModelProvider model) {
    return engines.all(Filter.class).values().stream()
        .anyMatch(filter -> filter.accepts(shape(model), data));
  }

  private Kernel shape(ModelProvider model) {
    return model.kernel(model.parameters().typical(data));
  }
}
