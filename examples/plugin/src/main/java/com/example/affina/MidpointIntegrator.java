package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/**
 * An integrator: the midpoint rule on the formula of Lewis (2001), for a prepaid forward of 1.
 *
 * <pre>call = 1 − (1/π) ∫ Re[K^(1−φ) ψ(φ)] / (u² + ¼) du,   φ = ½ + iu</pre>
 *
 * <p>It is plain, and much slower than the default. Choose it with {@code --engine midpoint}.
 */
@AutoService(Integrator.class)
public final class MidpointIntegrator implements Integrator {
  private static final int BLOCK = 512;
  private static final int MOST_NODES = 1 << 18;

  @Override
  public String id() {
    return "midpoint";
  }

  @Override
  public List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance) {
    return slices.stream().map(slice -> calls(transform, slice, tolerance)).toList();
  }

  private static Calls calls(Transform transform, Slice slice, double tolerance) {
    double[] strikes = slice.strikes();
    double highest = Arrays.stream(strikes).max().orElseThrow();
    // The poles at u = ±i/2 leave an error of (1 + K) exp(−π/step), for a bond below 1.
    double step = Math.PI / Math.log(8 * (1 + highest) / tolerance);
    Calls calls = Calls.blank(slice, Optional.empty());
    Arrays.fill(calls.prices(), 1);
    Arrays.fill(calls.deltas(), 1);
    double tail = 1;
    for (int first = 0;
        first < MOST_NODES && tail * Math.sqrt(highest) > tolerance / 100;
        first += BLOCK) {
      ComplexArray nodes = ComplexArray.zeros(BLOCK);
      Arrays.fill(nodes.re(), 0.5);
      for (int j = 0; j < BLOCK; j++) {
        nodes.im()[j] = (first + j + 0.5) * step;
      }
      Transform.Exponent exponent = transform.sweep(nodes).advanceTo(slice.maturity(), BLOCK);
      for (int j = 0; j < BLOCK; j++) {
        tail = add(calls, slice, exponent, j, at(nodes, j), step) / (Math.PI * nodes.im()[j]);
      }
    }
    // An honest bound is all that is needed: the pricer sets each status from it.
    for (int k = 0; k < strikes.length; k++) {
      calls.errorBounds()[k] = tolerance / 2 + Math.sqrt(strikes[k]) * tail;
    }
    return calls;
  }

  /** Adds one node to every price and derivative, and returns the size of the transform there. */
  private static double add(
      Calls calls, Slice slice, Transform.Exponent exponent, int node, Complex phi, double step) {
    Complex log = at(exponent.constant(), node);
    for (int i = 0; i < slice.state().length; i++) {
      log = log.add(at(exponent.loadings().get(i), node).multiply(slice.state()[i]));
    }
    for (int k = 0; k < slice.strikes().length; k++) {
      Complex undamped =
          log.add(phi.subtractFrom(1).multiply(Math.log(slice.strikes()[k])))
              .exp()
              .multiply(step / Math.PI);
      Complex term = undamped.divide(phi.norm());
      calls.prices()[k] -= term.real();
      calls.deltas()[k] -= term.multiply(phi).real();
      calls.gammas()[k] += undamped.real();
      for (int i = 0; i < slice.state().length; i++) {
        calls.sensitivities()[i][k] -= term.multiply(at(exponent.loadings().get(i), node)).real();
      }
    }
    return Math.exp(log.real());
  }

  private static Complex at(ComplexArray array, int index) {
    return Complex.ofCartesian(array.re()[index], array.im()[index]);
  }
}
