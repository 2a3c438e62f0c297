package dev.affina.engine;

import dev.affina.data.Observations;
import dev.affina.fit.FitOptions;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;

/** Estimates a model's parameters from data. */
public interface Estimator extends Engine {

  /** Whether this estimator handles kernels of this shape on data of this kind. */
  boolean accepts(Kernel kernel, Observations data);

  Estimate estimate(ModelProvider model, Observations data, FitOptions options, Engines engines);
}
