package dev.affina;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.error.NumericalException;
import dev.affina.internal.Checks;
import dev.affina.internal.Loadings;
import dev.affina.internal.Text;
import dev.affina.simulation.Measure;
import java.util.function.DoubleUnaryOperator;

/**
 * A futures model's forecast of the spot price under the physical measure, from its state taken as
 * known.
 *
 * @param expectedSpot the mean of the spot price
 * @param logMean the mean of its logarithm
 * @param logStandardDeviation the standard deviation of its logarithm
 */
public record SpotForecast(
    double years, double expectedSpot, double logMean, double logStandardDeviation) {

  /** The step with which the cumulant function is differenced; it leaves an error of about 1e-8. */
  private static final double POWER = 0x1p-10;

  public static SpotForecast of(Model model, double years) {
    SpotDiffusion kernel = model.spotKernel();
    double[] horizon = {Checks.between("The horizon in years", years, 0, 100)};
    DoubleUnaryOperator cumulant =
        power ->
            Loadings.at(
                Loadings.moment(kernel, Measure.PHYSICAL, power, horizon, Loadings.FINE)[0],
                model.state().toArray());
    double up = cumulant.applyAsDouble(POWER);
    double down = cumulant.applyAsDouble(-POWER);
    double expected = Math.exp(cumulant.applyAsDouble(1));
    if (!Double.isFinite(expected + up + down) || up + down < -1e-15) {
      throw new NumericalException(
          "The spot price has no finite mean or valid variance at "
              + Text.number(years)
              + " years; ask for a shorter horizon.");
    }
    return new SpotForecast(
        years, expected, (up - down) / (2 * POWER), Math.sqrt(Math.max(0, up + down)) / POWER);
  }
}
