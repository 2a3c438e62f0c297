package dev.affina.pricing.internal.valuation;

import dev.affina.diffusion.SpotDiffusion;
import dev.affina.error.NumericalException;
import dev.affina.internal.Loadings;
import dev.affina.internal.Text;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The term structures of a {@link SpotDiffusion} in one state. The volatility is each future's own,
 * today.
 */
@SuppressWarnings("ArrayRecordComponent")
record FuturesCurve(SpotDiffusion kernel, double[] state, Market market) {

  CurvePoint at(Maturity maturity) {
    double[] years = {maturity.years()};
    double[] loadings = Loadings.futures(kernel, years, Loadings.FINE)[0];
    double futures = Math.exp(Loadings.at(loadings, state));
    double bond =
        kernel.rateState().isPresent()
            ? Math.exp(Loadings.at(Loadings.bonds(kernel, years, Loadings.FINE)[0], state))
            : market.discount(years[0]);
    if (!Double.isFinite(futures + bond)) {
      throw new NumericalException(
          "Bond or futures prices are infinite at "
              + Text.number(years[0], 4)
              + " years; ask for a shorter maturity.");
    }
    OptionalDouble volatility =
        OptionalDouble.of(
            Math.sqrt(kernel.varianceOf(Arrays.copyOf(loadings, state.length), state)));
    return new CurvePoint(maturity, futures, bond, volatility, volatility, OptionalDouble.empty());
  }
}
