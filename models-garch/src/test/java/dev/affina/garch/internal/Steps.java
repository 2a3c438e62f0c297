package dev.affina.garch.internal;

import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import java.util.Arrays;

/** Runs a kernel from its coefficients, for comparison with equations written out by hand. */
final class Steps {

  private Steps() {}

  static double[] next(Kernel kernel, double[] state, double... shocks) {
    AffineGarch garch = (AffineGarch) kernel;
    double[] next = Matrices.plus(garch.w(), 1, Matrices.times(garch.m(), state));
    for (int j = 0; j < shocks.length; j++) {
      AffineGarch.Loading loading = garch.shocks().get(j);
      Matrices.addTo(next, shocks[j] * shocks[j], loading.a());
      Matrices.addTo(next, Math.sqrt(Matrices.dot(loading.c(), state)) * shocks[j], loading.b());
    }
    return next;
  }

  /** The return's variance along a fixed run of mild shocks, from the long-run mean. */
  static double[] variances(Kernel kernel) {
    double[] state = kernel.longRunState();
    double[] variances = new double[12];
    for (int t = 0; t < variances.length; t++) {
      variances[t] = kernel.variance(state);
      // Every shock takes the same value, so the order in which they are declared does not matter.
      double[] shocks = new double[((AffineGarch) kernel).shocks().size()];
      Arrays.fill(shocks, t % 2 == 0 ? -1.3 : 0.9);
      state = next(kernel, state, shocks);
    }
    return variances;
  }
}
