package dev.affina.pricing.internal.fourier;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** {@code ln ψ} in a state at one maturity. The number of nodes is a multiple of the block. */
  public static ComplexArray at(
      Transform transform, ComplexArray nodes, double maturity, double[] state) {
    ComplexArray logs = ComplexArray.zeros(nodes.length());
    evaluate(
        transform.sweep(nodes).advanceTo(maturity, nodes.length()), state, logs, nodes.length());
    return logs;
  }

  /** {@code ln ψ} at one real power; not finite where that moment does not exist. */
  public static double logMoment(
      Transform transform, double power, double maturity, double[] state) {
    double[] row = atRealPower(transform, power, maturity);
    double log = row[state.length];
    for (int i = 0; i < state.length; i++) {
      log += state[i] * row[i];
    }
    return log;
  }

  /** The loadings and then the constant of {@code ln ψ} at one real power. */
  public static double[] atRealPower(Transform transform, double power, double maturity) {
    Transform.Exponent exponent =
        transform
            .sweep(new ComplexArray(new double[] {power}, new double[1]))
            .advanceTo(maturity, 1);
    return Stream.concat(exponent.loadings().stream(), Stream.of(exponent.constant()))
        .mapToDouble(part -> part.re()[0])
        .toArray();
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
