package dev.affina.testkit.internal;

import static dev.affina.testkit.internal.Check.require;

import dev.affina.Fit;
import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.function.Function;

/** Checks that a model can be estimated. */
final class Estimates {
  /** Steps that are not round, so that no rounding of a parameter fits into both. */
  private static final double COARSE = 2.17e-5;

  private static final double FINE = 3.31e-6;

  private Estimates() {}

  /** Each parameter must move the fit, smoothly, and as the engine's own gradient says. */
  static void gradients(Subject subject) {
    List<String> free = free(subject);
    double[] gradient = new double[free.size()];
    if (subject.hasFilter()) {
      subject
          .likelihood()
          .gradient(
              new Likelihood.Point() {
                @Override
                public Kernel kernel() {
                  return subject.provider.kernel(subject.truth.parameters());
                }

                @Override
                public double[] derivative(int parameter, Function<Kernel, double[]> quantity) {
                  return differenced(subject, free.get(parameter), COARSE, quantity);
                }
              },
              gradient);
    }
    for (int i = 0; i < free.size(); i++) {
      String name = free.get(i);
      double[] slopes = differenced(subject, name, FINE, subject::outputs);
      double size = Matrices.norm(slopes);
      require(
          Double.isFinite(size),
          "The data have no likelihood next to the given value of %s.",
          name);
      require(
          size > 0,
          "Parameter %s has no effect on the fit; use it in the kernel, or hold it.",
          name);
      double roughness =
          Matrices.norm(
              Matrices.plus(differenced(subject, name, COARSE, subject::outputs), -1, slopes));
      require(
          roughness <= 0.01 * size,
          "The slope by %s changes by %s%% with the step, so the kernel is not smooth in it; look"
              + " for rounding, a float, a branch or a random number.",
          name,
          100 * roughness / size);
      require(
          !subject.hasFilter() || Math.abs(gradient[i] - Matrices.sum(slopes)) <= 0.01 * size,
          "The engine's slope by %s is %s, but differences give %s; check any derivative that you"
              + " override, such as Innovation.slope.",
          name,
          gradient[i],
          Matrices.sum(slopes));
    }
  }

  /**
   * Single estimates can be far off where data say little, so the test is of all at once: the fit
   * must score at least as well as the truth, and better only by what chance allows.
   */
  static void recovery(Subject subject) {
    Fit fit = subject.family.fit(subject.data(), subject.fitOptions.withStandardErrors(false));
    String outcome =
        "It reached "
            + Text.values(fit.parameters().toMap())
            + ", and the truth is "
            + Text.values(subject.truth.parameters().toMap())
            + ".";
    if (subject.hasFilter()) {
      double gain =
          fit.logLikelihood()
              - subject.truth.filter(subject.data(), subject.fitOptions).logLikelihood();
      require(
          gain >= -0.01,
          "A fit to simulated data ends %s below the log-likelihood of the true values; spread"
              + " start() wider, or correct the typical sizes. %s",
          -gain,
          outcome);
      // Laurent and Massart's bound, which a chi-squared variable exceeds less than once in 20,000.
      int count = free(subject).size();
      require(
          2 * gain <= count + 2 * Math.sqrt(10.0 * count) + 20,
          "A fit to simulated data beats the true values by %s in log-likelihood, which is too much"
              + " for chance; the filter does not describe the simulated process. %s",
          gain,
          outcome);
    } else {
      double miss = fit.pricingErrors().orElseThrow().ivrmse();
      require(
          miss < 0.001,
          "A calibration to the model's own prices misses them by %s points of volatility; spread"
              + " start() wider, or correct the typical sizes. %s",
          miss,
          outcome);
    }
    require(
        fit.converged(),
        "A fit to simulated data did not converge: %s. %s",
        fit.convergence().meaning(),
        outcome);
  }

  private static List<String> free(Subject subject) {
    return subject.family.parameters().names().stream()
        .filter(name -> !subject.held.containsKey(name))
        .toList();
  }

  /** Central differences by one parameter, for a step that is a fraction of its typical size. */
  private static double[] differenced(
      Subject subject, String name, double step, Function<Kernel, double[]> quantity) {
    Parameters up = subject.moved(subject.truth.parameters(), name, step);
    Parameters down = subject.moved(subject.truth.parameters(), name, -step);
    return Matrices.scaled(
        1 / (up.get(name) - down.get(name)),
        Matrices.plus(
            quantity.apply(subject.provider.kernel(up)),
            -1,
            quantity.apply(subject.provider.kernel(down))));
  }
}
