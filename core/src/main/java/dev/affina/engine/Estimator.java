package dev.affina.engine;

import dev.affina.data.Observations;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.fit.StandardError;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;

/** Estimates a model's parameters from data. */
public interface Estimator extends Engine {

  /** Whether this estimator handles kernels of this shape on data of this kind. */
  boolean accepts(Kernel kernel, Observations data);

  Estimate estimate(ModelProvider model, Observations data, FitOptions options, Engines engines);

  /**
   * What an estimator found.
   *
   * @param estimated how many parameters were taken from the data, for AIC and BIC
   * @param standardErrors for each method, an entry for every parameter
   * @param activeConstraints the bounds and constraints on which the estimate lies
   * @param search how the optimum was found, as a phrase for the summary
   */
  record Estimate(
      Parameters parameters,
      double logLikelihood,
      Convergence convergence,
      int estimated,
      Map<StandardError.Method, Map<String, StandardError>> standardErrors,
      List<String> activeConstraints,
      String search,
      List<String> warnings) {}
}
