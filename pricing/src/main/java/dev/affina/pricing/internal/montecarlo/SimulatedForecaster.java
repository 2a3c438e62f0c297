package dev.affina.pricing.internal.montecarlo;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Forecaster;
import dev.affina.kernel.Kernel;
import java.util.Map;

/** Forecasts from paths whose shocks follow the model's own law. */
@AutoService(Forecaster.class)
public final class SimulatedForecaster implements Forecaster {
  @Override
  public String id() {
    return "simulation";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return Experiment.canStep(kernel) && !(kernel instanceof SpotDiffusion);
  }

  @Override
  public Map<Integer, Law> forecast(Task task) {
    return new ForecastRun(task, new double[0]).laws();
  }
}
