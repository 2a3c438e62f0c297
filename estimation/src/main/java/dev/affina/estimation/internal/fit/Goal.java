package dev.affina.estimation.internal.fit;

import dev.affina.data.Observations;
import dev.affina.fit.FitOptions;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What is to be maximised, for the model asked for and for each one that it nests. */
interface Goal {

  /** How much work a search gets, and what counts as a difference in the log-likelihood. */
  record Effort(
      int randomStarts,
      int perNesting,
      int finalists,
      double rough,
      double precise,
      double sameOptimum) {}

  /** The data that set the parameters' scales and starting values. */
  Observations data();

  /** "fitting" or "calibrating", for progress reports. */
  String verb();

  /** The model and options as this goal sees them. */
  default Coordinates coordinates(ModelProvider model, FitOptions options) {
    return new Coordinates(model, data(), holding(model.heldInFit(data()), options));
  }

  /** A new criterion. One that is not {@code precise} may trade accuracy for speed. */
  Criterion criterion(Coordinates coordinates, boolean precise);

  Effort effort(int dimension);

  /** Starts from the optima of simpler problems, besides the nested models. */
  default List<Parameters> leads(Coordinates coordinates) {
    return List.of();
  }

  /** Fixes a model's held parameters, unless the user has fixed or lifted them. */
  static FitOptions holding(Map<String, Double> held, FitOptions options) {
    FitOptions holding = options;
    for (Map.Entry<String, Double> entry : new TreeMap<>(held).entrySet()) {
      if (!options.fixed().containsKey(entry.getKey())
          && !options.lifted().contains(entry.getKey())) {
        holding = holding.withFixed(entry.getKey(), entry.getValue());
      }
    }
    return holding;
  }

  default List<Nesting> nests(ModelProvider model) {
    return model.nests();
  }
}
