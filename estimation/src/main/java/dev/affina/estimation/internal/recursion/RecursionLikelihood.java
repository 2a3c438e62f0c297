package dev.affina.estimation.internal.recursion;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.News;
import dev.affina.recursion.Recursion;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The likelihood of returns under a classic GARCH kernel. */
final class RecursionLikelihood implements Likelihood {

  private final Sample sample;

  /** The steps at which functions are compared to see whether a parameter moves them. */
  private final int[] probes;

  private @Nullable Pass last;

  RecursionLikelihood(Sample sample) {
    this.sample = sample;
    double[] y = sample.y();
    int lowest = 0;
    int highest = 0;
    for (int t = 0; t < y.length; t++) {
      lowest = y[t] < y[lowest] ? t : lowest;
      highest = y[t] > y[highest] ? t : highest;
    }
    probes = new int[] {lowest, highest, 0, y.length / 3, y.length / 2, y.length - 1};
  }

  @Override
  public double value(Kernel kernel) {
    return pass(kernel).logLikelihood;
  }

  @Override
  public double[] contributions(Kernel kernel) {
    Pass pass = pass(kernel);
    Innovation law = pass.kernel.law();
    double[] contributions = new double[pass.size];
    for (int t = 0; t < pass.size; t++) {
      contributions[t] =
          pass.failure >= 0 ? Double.NaN : law.logDensity(pass.z[t]) - 0.5 * Math.log(pass.h[t]);
    }
    return contributions;
  }

  /** An absolute value in the news or the law puts a kink wherever a residual changes sign. */
  @Override
  public boolean mayHaveKinks() {
    return true;
  }

  @Override
  public double gradient(Point point, double[] gradient) {
    Pass pass = pass(point.kernel());
    if (!Double.isFinite(pass.logLikelihood)) {
      return pass.logLikelihood;
    }
    Adjoint adjoint = new Adjoint(pass);
    double[] byCoefficients = adjoint.byCoefficients();
    for (int i = 0; i < gradient.length; i++) {
      double[] moved =
          point.derivative(
              i,
              kernel ->
                  Matrices.concatenate(
                      List.of(
                          Adjoint.coefficients((Recursion) kernel),
                          fingerprints((Recursion) kernel, pass))));
      boolean[] changed = new boolean[(moved.length - byCoefficients.length) / probes.length];
      for (int k = byCoefficients.length; k < moved.length; k++) {
        changed[(k - byCoefficients.length) / probes.length] |= moved[k] != 0;
      }
      gradient[i] =
          Matrices.dot(byCoefficients, moved) + (moved[2] == 0 ? 0 : moved[2] * adjoint.byPower());
      if (IntStream.range(0, changed.length).anyMatch(k -> changed[k])) {
        gradient[i] +=
            point.slope(i, kernel -> weighFunctions((Recursion) kernel, changed, pass, adjoint));
      }
    }
    return pass.logLikelihood;
  }

  /** The law, the premium and each kind of news at the probes. */
  private double[] fingerprints(Recursion kernel, Pass pass) {
    List<News> kinds = kernel.variance().news();
    double[] prints = new double[(2 + kinds.size()) * probes.length];
    for (int j = 0; j < probes.length; j++) {
      int t = probes[j];
      prints[j] = kernel.law().logDensity(pass.z[t]);
      prints[probes.length + j] = kernel.mean().premium(pass.h[t + 1]);
      for (int k = 0; k < kinds.size(); k++) {
        prints[(2 + k) * probes.length + j] = kinds.get(k).value(pass.residuals[t], pass.h[t]);
      }
    }
    return prints;
  }

  /** The first-order effect on the likelihood of the functions that changed, with all else held. */
  private static double weighFunctions(
      Recursion kernel, boolean[] changed, Pass pass, Adjoint adjoint) {
    double sum =
        (changed[0] ? pass.logDensities(kernel.law()) : 0)
            + (changed[1] ? adjoint.weighPremium(kernel.mean()) : 0);
    for (int k = 2; k < changed.length; k++) {
      sum += changed[k] ? adjoint.weighNews(k - 2, kernel.variance().news().get(k - 2)) : 0;
    }
    return sum;
  }

  @SuppressWarnings("ReferenceEquality")
  private Pass pass(Kernel kernel) {
    if (last == null || last.kernel != kernel) {
      last = new Pass((Recursion) kernel, sample);
    }
    return last;
  }
}
