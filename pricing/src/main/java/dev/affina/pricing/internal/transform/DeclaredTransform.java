package dev.affina.pricing.internal.transform;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.kernel.CharacteristicFunction;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** The transform that an author wrote down, evaluated node by node. */
public record DeclaredTransform(CharacteristicFunction kernel) implements Transform {
  /** More than rounding leaves of something that should vanish. */
  private static final double NOT_ZERO = 1e-9;

  @Override
  public Sweep sweep(ComplexArray nodes) {
    ComplexArray constant = ComplexArray.zeros(nodes.length());
    List<CharacteristicFunction.Exponent> terms = kernel.loadings();
    List<ComplexArray> loadings =
        terms.stream().map(term -> ComplexArray.zeros(nodes.length())).toList();
    return (years, count) -> {
      requireMartingale(years);
      fill(constant, kernel.constant(), nodes, years, count);
      for (int i = 0; i < terms.size(); i++) {
        fill(loadings.get(i), terms.get(i), nodes, years, count);
      }
      for (int j = 0; j < count; j++) {
        if (isDoubtful(nodes.re()[j], nodes.im()[j], constant.im()[j])) {
          constant.re()[j] = Double.NaN;
        }
      }
      return new Exponent(constant, loadings);
    };
  }

  /** Past the last moment a formula goes on giving numbers, which would cut the tails short. */
  private boolean isDoubtful(double power, double frequency, double phase) {
    return (power < 0 || power > 1)
        && (!kernel.hasMoments() || (frequency == 0 && Math.abs(phase) > NOT_ZERO));
  }

  private static void fill(
      ComplexArray target,
      CharacteristicFunction.Exponent term,
      ComplexArray nodes,
      double years,
      int count) {
    for (int j = 0; j < count; j++) {
      Complex value = term.at(Complex.ofCartesian(nodes.re()[j], nodes.im()[j]), years);
      target.re()[j] = value.real();
      target.im()[j] = value.imag();
    }
  }

  /** A formula may be 0/0 at exactly 1, which proves nothing and so passes. */
  private void requireMartingale(double years) {
    double log =
        kernel.logTransform(Complex.ONE, years, kernel.stateInParameters().orElseThrow()).real();
    if (Double.isFinite(log) && Math.abs(log) > NOT_ZERO) {
      throw new NumericalException(
          "The model's discounted price is not a martingale: ln psi(1) is "
              + Text.number(log, 4)
              + " at "
              + Text.number(years, 4)
              + " years, and must be 0; subtract phi times ln psi(1) from the exponent.");
    }
  }
}
