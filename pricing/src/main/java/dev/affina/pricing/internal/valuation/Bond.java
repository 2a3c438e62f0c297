package dev.affina.pricing.internal.valuation;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import dev.affina.pricing.internal.fourier.Exponents;
import java.util.Collections;
import java.util.List;

/** The model's price of 1 paid at a slice's maturity, and its derivative by each state. */
@SuppressWarnings("ArrayRecordComponent")
record Bond(double price, double[] sensitivities) {

  /** The bond in a model that is given its rate: strikes are then discounted beforehand. */
  static Bond unit(int states) {
    return new Bond(1, new double[states]);
  }

  static List<Bond> of(boolean ownRate, Transform transform, List<Integrator.Slice> slices) {
    Bond[] bonds = new Bond[slices.size()];
    if (!ownRate) {
      return Collections.nCopies(bonds.length, unit(slices.get(0).state().length));
    }
    Transform.Sweep sweep = transform.sweep(ComplexArray.zeros(1));
    for (int i : Exponents.byMaturity(slices)) {
      Transform.Exponent exponent = sweep.advanceTo(slices.get(i).maturity(), 1);
      double[] loadings =
          exponent.loadings().stream().mapToDouble(loading -> loading.re()[0]).toArray();
      double price =
          Math.exp(exponent.constant().re()[0] + Matrices.dot(loadings, slices.get(i).state()));
      bonds[i] = new Bond(price, Matrices.scaled(price, loadings));
    }
    return List.of(bonds);
  }
}
