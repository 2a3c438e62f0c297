package dev.affina.pricing.internal.diffusion;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The transform of a diffusion whose factors do not interact: a sum of one piece for each.
 *
 * @param discounting 1 for the discounted transform, and 0 for the plain one
 * @param endWeight if present, the rate is discounted from its two end points with this weight
 */
record ClosedForm(
    List<Factor> factors,
    double constantVariance,
    double discounting,
    Optional<DoubleUnaryOperator> endWeight)
    implements Transform {

  @Override
  public Sweep sweep(ComplexArray nodes) {
    int length = Lanes.padded(nodes.length());
    Exponent exponent =
        new Exponent(
            ComplexArray.zeros(length),
            Stream.generate(() -> ComplexArray.zeros(length)).limit(factors.size()).toList());
    SquareRootSweep[] roots = new SquareRootSweep[factors.size()];
    for (int i = 0; i < roots.length; i++) {
      if (factors.get(i).squareRoot()) {
        roots[i] = new SquareRootSweep(factors.get(i), nodes, discounting);
      }
    }
    return (years, count) -> {
      double[] re = exponent.constant().re();
      double[] im = exponent.constant().im();
      for (int j = 0; j < count; j++) {
        re[j] =
            (nodes.re()[j] * (nodes.re()[j] - 1) - nodes.im()[j] * nodes.im()[j])
                * constantVariance
                * years
                / 2;
        im[j] = (2 * nodes.re()[j] - 1) * nodes.im()[j] * constantVariance * years / 2;
      }
      for (int i = 0; i < factors.size(); i++) {
        if (factors.get(i).squareRoot()) {
          roots[i].advanceTo(years, count, exponent.constant(), exponent.loadings().get(i));
        } else {
          addGaussian(i, nodes, years, count, exponent);
        }
      }
      return exponent;
    };
  }

  private void addGaussian(
      int index, ComplexArray nodes, double years, int count, Exponent exponent) {
    Factor factor = factors.get(index);
    GaussianPiece piece = GaussianPiece.of(factor, years);
    boolean byEnds = factor.isRate() && endWeight.isPresent();
    double onEnd = byEnds ? -years * endWeight.get().applyAsDouble(years) : 0;
    for (int j = 0; j < count; j++) {
      Cx phi = new Cx(nodes.re()[j], nodes.im()[j]);
      Cx c = factor.forcing(phi, byEnds ? 0 : discounting);
      Cx a =
          piece
              .a(phi, c)
              .plus(piece.tiltedMean(phi, c, 0).times(onEnd))
              .plus(onEnd * onEnd * piece.finalVariance() / 2);
      put(
          a,
          c.times(piece.psi()).plus(byEnds ? onEnd * piece.decay() - years - onEnd : 0),
          index,
          j,
          exponent);
    }
  }

  private static void put(Cx a, Cx b, int index, int node, Exponent exponent) {
    exponent.constant().re()[node] += a.re();
    exponent.constant().im()[node] += a.im();
    exponent.loadings().get(index).re()[node] = b.re();
    exponent.loadings().get(index).im()[node] = b.im();
  }
}
