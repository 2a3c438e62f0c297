package dev.affina;

import dev.affina.data.Returns;
import dev.affina.engine.Forecaster;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.TailRisk;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * The law of one coming log return, under the physical measure.
 *
 * @param origin the close at which it is made, if the model or its data are dated
 * @param steps how many steps after that close the return ends
 * @param cumulative whether the return starts at the origin, and not one step before its end
 * @param variance of the return itself, not annualised; its standard error is zero if it is exact
 * @param risks one for each level, ascending
 * @param method the id of the {@link Forecaster} that gave it
 */
public record Forecast(
    Optional<LocalDate> origin,
    int steps,
    boolean cumulative,
    double mean,
    Sampled variance,
    List<TailRisk> risks,
    String method,
    List<String> warnings) {
  public Forecast {
    risks = List.copyOf(risks);
    warnings = List.copyOf(warnings);
  }

  /** The standard deviation, annualised. */
  public double volatility() {
    return Math.sqrt(variance.value() * Returns.STEPS_PER_YEAR / (cumulative ? steps : 1));
  }

  /** The tail at one of the levels that were asked for. */
  public TailRisk risk(double level) {
    return risks.stream()
        .filter(risk -> risk.level() == level)
        .findAny()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "This forecast has no level "
                        + Text.number(level)
                        + "; ask for it with ForecastOptions.withLevels."));
  }
}
