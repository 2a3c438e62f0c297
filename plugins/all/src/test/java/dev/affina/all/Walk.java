package dev.affina.all;

import dev.affina.Model;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import java.util.Random;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * One path of a physical kernel, stepped from its coefficients. A negative variance counts as zero.
 */
final class Walk {

  private final AffineGarch kernel;
  private final Random random;
  private double[] state;

  Walk(AffineGarch kernel, double[] state, Random random) {
    this.kernel = kernel;
    this.state = state;
    this.random = random;
  }

  double[] state() {
    return state.clone();
  }

  /**
   * Returns the next excess return. Drawing each return shock with mean {@code −shift √v} changes
   * the measure without the kernel's own map: {@code λ + ½} makes it risk-neutral.
   */
  double step(double shift) {
    double[] next = Matrices.plus(kernel.w(), 1, Matrices.times(kernel.m(), state));
    double excess = 0;
    for (AffineGarch.Loading shock : kernel.shocks()) {
      double variance = Math.max(0, Matrices.dot(shock.c(), state));
      double z = random.nextGaussian() - (shock.inReturn() ? shift * Math.sqrt(variance) : 0);
      Matrices.addTo(next, z * z, shock.a());
      Matrices.addTo(next, Math.sqrt(variance) * z, shock.b());
      excess += shock.inReturn() ? kernel.lambda() * variance + Math.sqrt(variance) * z : 0;
    }
    state = next;
    return excess;
  }

  /** The risk-neutral value of a call on spot 1 at rate 0, and its standard error. */
  static double[] call(Model model, double strike, int steps, int paths) {
    AffineGarch kernel = Fixtures.kernel(model);
    Random random = new Random(7);
    var regression = new SimpleRegression();
    for (int path = 0; path < paths; path++) {
      Walk walk = new Walk(kernel, model.state().toArray(), random);
      double log = 0;
      for (int t = 0; t < steps; t++) {
        log += walk.step(kernel.lambda() + 0.5);
      }
      // The underlying is a martingale, and so a control variate.
      regression.addData(Math.expm1(log), Math.max(0, Math.exp(log) - strike));
    }
    return new double[] {regression.getIntercept(), regression.getInterceptStdErr()};
  }
}
