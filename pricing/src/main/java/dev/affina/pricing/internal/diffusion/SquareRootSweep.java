package dev.affina.pricing.internal.diffusion;

import dev.affina.engine.ComplexArray;
import dev.affina.pricing.internal.lanes.Lanes;

/**
 * {@link SquareRootPiece} for many nodes and maturities. What no maturity changes is found once,
 * and the exponentials and logarithms are taken on the lanes. Each branch stores its own result,
 * because the JIT allocates a {@link Cx} wherever two branches meet.
 */
final class SquareRootSweep {

  private final Factor factor;
  private final ComplexArray nodes;
  private final double discounting;
  private final ComplexArray c;
  private final ComplexArray d;
  private final ComplexArray root;
  private final ComplexArray decayed;
  private final ComplexArray logs;
  private final double[] moduli;

  /** {@code |d|² + |k|²}, or 0 for a node that needs the special forms at every maturity. */
  private final double[] motion;

  SquareRootSweep(Factor factor, ComplexArray nodes, double discounting) {
    this.factor = factor;
    this.nodes = nodes;
    this.discounting = discounting;
    int length = Lanes.padded(nodes.length());
    c = ComplexArray.zeros(length);
    d = ComplexArray.zeros(length);
    root = ComplexArray.zeros(length);
    decayed = ComplexArray.zeros(length);
    logs = ComplexArray.zeros(length);
    moduli = new double[length];
    motion = new double[length];
    for (int j = 0; j < nodes.length(); j++) {
      prepare(j);
    }
  }

  /** Adds {@code A} to the constant and writes {@code B}, for the first {@code count} nodes. */
  void advanceTo(double years, int count, ComplexArray constant, ComplexArray loading) {
    int padded = Lanes.padded(count);
    for (int j = 0; j < padded; j++) {
      decayed.re()[j] = -years * d.re()[j];
      decayed.im()[j] = -years * d.im()[j];
    }
    Lanes.BEST.exponentiate(decayed, moduli, padded);
    for (int j = 0; j < count; j++) {
      writeLoading(j, years, loading);
    }
    Lanes.BEST.logarithm(logs, padded);
    for (int j = 0; j < count; j++) {
      if (motion[j] * years * years < SquareRootPiece.STILL) {
        SquareRootPiece piece = SquareRootPiece.of(factor, at(nodes, j), discounting, years);
        put(piece.b(), loading, j);
        put(piece.a().plus(at(constant, j)), constant, j);
      } else {
        addConstant(j, years, constant);
      }
    }
  }

  private void prepare(int j) {
    Cx phi = at(nodes, j);
    Cx forcing = factor.forcing(phi, discounting);
    Cx k = factor.reversion(phi);
    Cx spread = k.times(k).minus(forcing.times(2 * factor.variance())).sqrt();
    put(forcing, c, j);
    put(spread, d, j);
    if (k.re() >= 0 || factor.variance() == 0) {
      put(forcing.times(2).over(k.plus(spread)), root, j);
    } else {
      put(k.minus(spread).times(1 / factor.variance()), root, j);
    }
    motion[j] = forcing.norm() == 0 ? 0 : spread.norm() + k.norm();
  }

  private void writeLoading(int j, double years, ComplexArray loading) {
    if (at(d, j).norm() * years * years > Cx.SHORT_DECAY) {
      put(at(decayed, j).times(-1).plus(1).over(at(d, j)), decayed, j);
    } else {
      put(at(d, j).times(years).decayed().times(years), decayed, j);
    }
    Cx onePlusZ = z(j).plus(1);
    put(onePlusZ, logs, j);
    put(at(c, j).times(at(decayed, j)).over(onePlusZ), loading, j);
  }

  private void addConstant(int j, double years, ComplexArray constant) {
    Cx z = z(j);
    if (z.norm() > Cx.NEAR_ONE) {
      put(at(logs, j).over(z), logs, j);
    } else {
      put(z.logRatioNearZero(), logs, j);
    }
    Cx integral = at(root, j).times(at(decayed, j).times(at(logs, j)).times(-1).plus(years));
    put(integral.times(factor.m()).plus(at(constant, j)), constant, j);
    if (nodes.im()[j] == 0
        && SquareRootPiece.exploded(
            factor.reversion(at(nodes, j)).re(), d.im()[j], z.re(), years)) {
      constant.re()[j] = Double.NaN;
    }
  }

  private Cx z(int j) {
    return at(root, j).times(at(decayed, j)).times(factor.variance() / 2);
  }

  private static Cx at(ComplexArray values, int j) {
    return new Cx(values.re()[j], values.im()[j]);
  }

  private static void put(Cx value, ComplexArray target, int j) {
    target.re()[j] = value.re();
    target.im()[j] = value.im();
  }
}
