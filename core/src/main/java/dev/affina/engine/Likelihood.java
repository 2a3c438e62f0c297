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

  /** Whether the gradient may jump a little here and there, as it does with an absolute value. */
  default boolean mayHaveKinks() {
    return false;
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

    /** The same for one number that is dear to compute, to about eight digits. */
    default double slope(int parameter, ToDoubleFunction<Kernel> quantity) {
      return derivative(parameter, kernel -> new double[] {quantity.applyAsDouble(kernel)})[0];
    }
  }
}
