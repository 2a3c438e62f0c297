package dev.affina.pricing.internal.fourier;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Helpers for walking a sweep over slices. */
public final class Exponents {

  private Exponents() {}

  /** Writes {@code ln ψ} in a state for the first {@code count} nodes, a multiple of the block. */
  public static void evaluate(
      Transform.Exponent exponent, double[] state, ComplexArray target, int count) {
    double[] weights = Arrays.copyOf(state, state.length + 1);
    weights[state.length] = 1;
    ComplexArray[] terms = exponent.loadings().toArray(new ComplexArray[weights.length]);
    terms[state.length] = exponent.constant();
    Lanes.BEST.combine(weights, terms, target, count);
  }

  /** The indices of the slices, by ascending maturity. */
  public static int[] byMaturity(List<Integrator.Slice> slices) {
    return IntStream.range(0, slices.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> slices.get(i).maturity()))
        .mapToInt(i -> i)
        .toArray();
  }
}
