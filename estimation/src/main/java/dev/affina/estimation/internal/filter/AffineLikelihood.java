package dev.affina.estimation.internal.filter;

import dev.affina.data.Returns;
import dev.affina.engine.Likelihood;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Filtering;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Gaussian likelihood of returns under an affine GARCH kernel, from its long-run mean. */
final class AffineLikelihood implements Likelihood {

  private final Returns returns;
  private final Function<Coefficients, Passes> passesFor;
  private @Nullable Trajectory buffer;
  private @Nullable Run last;

  /** A forward pass, kept because a gradient is usually asked for where a value just was. */
  private record Run(
      Kernel kernel, Coefficients model, Passes passes, Trajectory path, double value) {}

  AffineLikelihood(Returns returns, Function<Coefficients, Passes> passesFor) {
    this.returns = returns;
    this.passesFor = passesFor;
  }

  @Override
  public double value(Kernel kernel) {
    return run(kernel).value();
  }

  @Override
  public double[] contributions(Kernel kernel) {
    Run run = run(kernel);
    double[] contributions = new double[returns.size()];
    for (int t = 0; t < contributions.length; t++) {
      contributions[t] = run.passes().logDensity(run.model(), run.path(), t);
    }
    return contributions;
  }

  /**
   * One backward pass gives the gradient by the coefficients, whatever the number of parameters.
   */
  @Override
  public double gradient(Point point, double[] gradient) {
    Run run = run(point.kernel());
    if (Double.isFinite(run.value())) {
      Coefficients adjoint = run.passes().backward(run.model(), run.path());
      adjoint.chainThroughLongRunMean((AffineGarch) run.kernel(), run.model().start);
      double[] flat = adjoint.flatten();
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] =
            Matrices.dot(
                flat, point.slopes(i, kernel -> Coefficients.of((AffineGarch) kernel).flatten()));
      }
    }
    return run.value();
  }

  Filtering filtering(Kernel kernel) {
    Run run = run(kernel);
    double[] residuals = new double[returns.size()];
    for (int t = 0; t < residuals.length; t++) {
      residuals[t] = run.path().residual(t, run.model().lambda);
      if (!Double.isFinite(residuals[t])) {
        throw Checks.infeasibleAt(returns, t);
      }
    }
    double[][] states = Arrays.copyOf(run.path().states, run.model().states);
    return new Filtering(
        returns, kernel.stateNames(), t -> Matrices.column(states, t), residuals, run.value());
  }

  @SuppressWarnings("ReferenceEquality")
  private Run run(Kernel kernel) {
    if (last != null && last.kernel() == kernel) {
      return last;
    }
    Coefficients model = Coefficients.of((AffineGarch) kernel);
    System.arraycopy(kernel.longRunState(), 0, model.start, 0, model.states);
    Passes passes = passesFor.apply(model);
    if (buffer == null || buffer.states.length != passes.rows(model)) {
      buffer = new Trajectory(returns, passes.rows(model), model.rate >= 0);
      if (model.rate >= 0 && Arrays.stream(buffer.rates).distinct().limit(2).count() == 1) {
        throw new InvalidInputException(
            "This model's rate is random, but the rate given never moves; give a series of rates"
                + " (--rates).");
      }
    }
    if (model.rate >= 0) {
      model.start[model.rate] = buffer.rates[0];
    }
    double squares = passes.forward(model, buffer);
    double value = Double.isFinite(squares) ? passes.logLikelihood(buffer, squares) : Double.NaN;
    last =
        new Run(
            kernel,
            model,
            passes,
            buffer,
            Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY);
    return last;
  }
}
