package dev.affina.estimation.internal.recursion;

import dev.affina.internal.Logarithms;
import dev.affina.recursion.News;

/**
 * {@link News#ofPower} and its exact derivatives over all the residuals at once. No loop branches
 * on a residual's sign, which would be mispredicted half the time.
 */
final class Powers {

  private static final double TINY = 1e-300;

  private final double exponent;
  private final double even;
  private final double odd;
  private final double[] residuals;

  /** {@code ln|e|} and {@code |e|^exponent}, which squares do without. */
  private final double[] logSizes;

  private final double[] sizes;
  private boolean hasSizes;

  Powers(News.Power shape, double[] residuals, Scratch scratch) {
    exponent = shape.exponent();
    even = (shape.onRises() + shape.onFalls()) / 2;
    odd = (shape.onRises() - shape.onFalls()) / 2;
    this.residuals = residuals;
    logSizes = scratch.take();
    sizes = scratch.take();
  }

  void values(double[] target) {
    if (exponent == 2) {
      for (int t = 0; t < target.length; t++) {
        target[t] = residuals[t] * (even * residuals[t] + odd * Math.abs(residuals[t]));
      }
    } else {
      signed(even, odd, target);
    }
  }

  /** The slopes by the residual. The cusp of a low power is rounded off over a given width. */
  void slopes(double[] values, double width, double[] target) {
    if (exponent == 2) {
      for (int t = 0; t < target.length; t++) {
        target[t] = 2 * (even * residuals[t] + odd * Math.abs(residuals[t]));
      }
    } else {
      double floor = width * width;
      for (int t = 0; t < target.length; t++) {
        target[t] = exponent * values[t] * residuals[t] / (residuals[t] * residuals[t] + floor);
      }
    }
  }

  /** The change in the values for a change in the exponent and the two factors. */
  void change(News.Power moved, double[] values, double[] target) {
    signed(
        (moved.onRises() + moved.onFalls()) / 2, (moved.onRises() - moved.onFalls()) / 2, target);
    double byExponent = moved.exponent();
    for (int t = 0; byExponent != 0 && t < target.length; t++) {
      target[t] += byExponent * logSizes[t] * values[t];
    }
  }

  /** {@code |e|^exponent (level + tilt · sign e)}. */
  private void signed(double level, double tilt, double[] target) {
    if (!hasSizes) {
      for (int t = 0; t < target.length; t++) {
        sizes[t] = Math.abs(residuals[t]) + TINY;
      }
      Logarithms.log(1, sizes, logSizes, target);
      Logarithms.exp(exponent, logSizes, sizes);
      hasSizes = true;
    }
    for (int t = 0; t < target.length; t++) {
      target[t] = sizes[t] * (level + tilt * residuals[t] / (Math.abs(residuals[t]) + TINY));
    }
  }
}
