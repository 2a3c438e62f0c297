package dev.affina.engine;

import dev.affina.kernel.Kernel;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The log-likelihood of fixed data as a function of the kernel. Not thread-safe. */
public interface Likelihood {

  /** The log-likelihood, or negative infinity where the kernel is infeasible for the data. */
  double value(Kernel kernel);

  /** Each observation's part of the value. Where the kernel is infeasible, some are not finite. */
  double[] contributions(Kernel kernel);

  /** Returns the value at a point and writes its gradient; by differences unless overridden. */
  default double gradient(Point point, double[] gradient) {
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = point.slope(i, this::value);
    }
    return value(point.kernel());
  }

  /**
   * The sum over the observations of each one's score times its transpose, if that can be had for
   * less than differences of {@link #contributions}.
   */
  default Optional<double[][]> outerProductOfScores(Point point, int parameters) {
    return Optional.empty();
  }

  /** Whether the gradient may jump a little here and there, as it does with an absolute value. */
  default boolean mayHaveKinks() {
    return false;
  }

  /** Whether it does so around a given kernel. */
  default boolean hasKinks(Kernel kernel) {
    return mayHaveKinks();
  }

  /**
   * A function whose derivatives at this kernel, multiplied out, give Fisher's information. A
   * likelihood too rough for its Hessian to be differenced offers this to stand for it.
   */
  default Optional<Function<Kernel, double[]>> informationRoot(Kernel kernel) {
    return Optional.empty();
  }

  /** A kernel together with its dependence on the parameters being estimated. */
  interface Point {

    Kernel kernel();

    /**
     * The derivative by one parameter of any smooth function of the kernel. A filter that knows its
     * gradient by the kernel's coefficients uses this to complete the chain rule.
     */
    double[] derivative(int parameter, Function<Kernel, double[]> quantity);

    /** The same at half the cost, to about nine digits. */
    default double[] slopes(int parameter, Function<Kernel, double[]> quantity) {
      return derivative(parameter, quantity);
    }

    /** {@link #slopes} of one number. */
    default double slope(int parameter, ToDoubleFunction<Kernel> quantity) {
      return slopes(parameter, kernel -> new double[] {quantity.applyAsDouble(kernel)})[0];
    }
  }
}
