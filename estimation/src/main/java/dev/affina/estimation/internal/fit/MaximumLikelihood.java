package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.chain.Panel;
import dev.affina.chain.ReturnsAndOptions;
import dev.affina.data.Observations;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.fit.FitOptions;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import java.util.List;

/** Maximum likelihood, over all parameters at once, for any series that a filter accepts. */
@AutoService(Estimator.class)
public final class MaximumLikelihood implements Estimator {

  @Override
  public String id() {
    return "maximum-likelihood";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return !(data instanceof Panel
        || data instanceof ReturnsAndOptions
        || kernel instanceof AffineDiffusion);
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    LikelihoodGoal goal = LikelihoodGoal.of(data, engines);
    List<String> warnings = goal.check(model, options);
    if (goal.firstStage(model, options).isEmpty()) {
      return new Search(goal, engines).run(model, options).estimate().withWarnings(warnings);
    }
    // The stages are nearly independent, so their optimum is by far the best start.
    Stages stages = new Stages(model, goal, options);
    return new Search(goal, engines)
        .from(stages.second().parameters(), model, options)
        .estimate()
        .withEstimatedFromRates(stages.firstNames().size())
        .withWarnings(warnings);
  }
}
