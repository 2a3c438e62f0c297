package dev.affina.pricing.internal.diffusion;

import dev.affina.engine.ComplexArray;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;

/**
 * {@link SquareRootPiece} for many nodes and maturities, on the lanes. What no maturity changes is
 * found once. Here {@code A = m (k − d)T/s² − 2m ln(1 + z)/s²}, and the few nodes at which that or
 * {@code E} would cancel are left to the plain twin.
 */
final class SquareRootSweep {

  /** {@code 2m/s²} magnifies the logarithm's rounding, which is harmless up to this. */
  private static final double MILD = 8;

  private final Factor factor;
  private final ComplexArray nodes;
  private final double discounting;
  private final double onLogarithm;
  private final ComplexArray c;
  private final ComplexArray d;

  /** {@code (k − d)/s²}. */
  private final ComplexArray root;

  private final ComplexArray work;
  private final double[] moduli;

  /** {@code |d|²}, or 0 for a node that needs the plain twin at every maturity. */
  private final double[] motion;

  SquareRootSweep(Factor factor, ComplexArray nodes, double discounting) {
    this.factor = factor;

    this.discounting = discounting;
    onLogarithm = 2 * factor.m() / factor.variance();
    int length = Lanes.padded(nodes.length());
    this.nodes =
        nodes.length() == length
            ? nodes
            : new ComplexArray(
                Arrays.copyOf(nodes.re(), length), Arrays.copyOf(nodes.im(), length));
    c = ComplexArray.zeros(length);
    d = ComplexArray.zeros(length);
    root = ComplexArray.zeros(length);
    work = ComplexArray.zeros(length);
    moduli = new double[length];
    motion = new double[length];
    prepare(length);
  }

  /** Adds {@code A} to the constant and writes {@code B}, for the first {@code count} nodes. */
  void advanceTo(double years, int count, ComplexArray constant, ComplexArray loading) {
    int padded = Lanes.padded(count);
    Lanes lanes = Lanes.BEST;
    lanes.stretch(-years, d, 0, work, padded);
    lanes.exponentiate(work, moduli, padded);
    lanes.stretch(-1, work, 1, work, padded);
    lanes.divide(work, d, work, padded);
    lanes.multiply(c, work, loading, padded);
    lanes.multiply(root, work, work, padded);
    lanes.stretch(factor.variance() / 2, work, 1, work, padded);
    lanes.divide(loading, work, loading, padded);
    for (int j = 0; j < count; j++) {
      if (nodes.im()[j] == 0 && exploded(j, years)) {
        work.re()[j] = Double.NaN;
      }
    }
    lanes.logarithm(work, padded);
    lanes.combine(
        new double[] {factor.m() * years, -onLogarithm},
        new ComplexArray[] {root, work},
        work,
        padded);
    double least = Cx.SHORT_DECAY / (years * years);
    for (int j = 0; j < count; j++) {
      if (!(motion[j] > least)) {
        SquareRootPiece piece = SquareRootPiece.of(factor, at(nodes, j), discounting, years);
        put(piece.a(), work, j);
        put(piece.b(), loading, j);
      }
    }
    lanes.combine(new double[] {1, 1}, new ComplexArray[] {constant, work}, constant, padded);
  }

  /** {@link Factor#forcing} and {@link Factor#reversion}, and what follows from them. */
  private void prepare(int length) {
    Lanes lanes = Lanes.BEST;
    double half = factor.priceVariance() / 2;
    double ofRate = factor.isRate() ? 1 : 0;
    lanes.stretch(half, nodes, ofRate - half, c, length);
    lanes.multiply(c, nodes, c, length);
    lanes.stretch(1, c, -ofRate * discounting, c, length);
    ComplexArray k = work;
    lanes.stretch(-factor.covariance(), nodes, factor.speed(), k, length);
    lanes.multiply(k, k, d, length);
    lanes.combine(new double[] {1, -2 * factor.variance()}, new ComplexArray[] {d, c}, d, length);
    lanes.squareRoot(d, length);
    lanes.combine(new double[] {0.5, 0.5}, new ComplexArray[] {k, d}, root, length);
    lanes.divide(c, root, root, length);
    boolean magnifies = !(Math.abs(onLogarithm) <= MILD);
    for (int j = 0; j < length; j++) {
      if (k.re()[j] < 0 && factor.variance() != 0) {
        put(at(k, j).minus(at(d, j)).times(1 / factor.variance()), root, j);
      }
      motion[j] = at(d, j).norm();
      if (at(c, j).norm() == 0
          || (magnifies && at(k, j).minus(at(d, j)).norm() <= 4 * Cx.NEAR_ONE * motion[j])) {
        motion[j] = 0;
      }
    }
  }

  /** Whether a real moment has become infinite, while {@code work} holds {@code 1 + z}. */
  private boolean exploded(int j, double years) {
    return SquareRootPiece.exploded(
        factor.reversion(at(nodes, j)).re(), d.im()[j], work.re()[j] - 1, years);
  }

  private static Cx at(ComplexArray values, int j) {
    return new Cx(values.re()[j], values.im()[j]);
  }

  private static void put(Cx value, ComplexArray target, int j) {
    target.re()[j] = value.re();
    target.im()[j] = value.im();
  }
}
