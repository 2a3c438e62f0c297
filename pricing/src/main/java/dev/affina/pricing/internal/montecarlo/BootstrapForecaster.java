package dev.affina.pricing.internal.montecarlo;

import com.google.auto.service.AutoService;
import dev.affina.engine.Forecaster;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Recursion;
import java.util.Map;

/**
 * Filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper 1999): paths whose shocks
 * are drawn from the model's own standardised residuals.
 */
@AutoService(Forecaster.class)
public final class BootstrapForecaster implements Forecaster {
  @Override
  public String id() {
    return "bootstrap";
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return kernel instanceof AffineGarch || kernel instanceof Recursion;
  }

  @Override
  public Map<Integer, Law> forecast(Task task) {
    double[] residuals =
        task.residuals()
            .get()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "A bootstrap draws from the residuals of past returns; give those too"
                            + " (--prices or --returns)."));
    if (residuals.length * task.levels().get(0) < 1) {
      throw new InvalidInputException(
          Text.count(residuals.length, "residual")
              + " say nothing of a level of "
              + Text.number(task.levels().get(0))
              + "; give more returns or a higher level.");
    }
    return new ForecastRun(task, residuals).laws();
  }
}
