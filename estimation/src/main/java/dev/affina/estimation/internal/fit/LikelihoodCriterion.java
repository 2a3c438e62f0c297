package dev.affina.estimation.internal.fit;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The criterion of plain maximum likelihood. */
final class LikelihoodCriterion extends Criterion {

  private static final double SCORE_STEP = 0x1p-19;

  private final Likelihood likelihood;
  private @Nullable Trial last;

  LikelihoodCriterion(Coordinates coordinates, Likelihood likelihood) {
    super(coordinates);
    this.likelihood = likelihood;
  }

  @Override
  public double value(double[] x) {
    return -likelihood.value(at(x).kernel());
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    double value = likelihood.gradient(at(x), gradient);
    Arrays.setAll(gradient, i -> Double.isFinite(value) ? -gradient[i] : Double.NaN);
    return -value;
  }

  /**
   * At a kink the gradient never vanishes. A thousandth of a log-likelihood point changes no
   * inference.
   */
  @Override
  public double negligibleGain() {
    return likelihood.mayHaveKinks() ? 1e-3 : 0;
  }

  @Override
  public boolean mayHaveKinks() {
    return likelihood.mayHaveKinks();
  }

  /** A longer step averages over the kinks, of which there is one for each observation. */
  @Override
  double gradientCoarseness() {
    return likelihood.mayHaveKinks() ? 10 : 1;
  }

  /** At the optimum of a correct model the outer product equals the Hessian. */
  @Override
  public double[][] curvature(double[] x) {
    double[][] scores = differences.slopes(this::contributions, x, contributions(x));
    return Matrices.dots(scores, scores);
  }

  @Override
  Information information(double[] x) {
    double[][] scores = new double[x.length][];
    Arrays.setAll(scores, i -> scores(x, i));
    double[][] outerProduct = Matrices.dots(scores, scores);
    Optional<double[][]> fisher =
        likelihood
            .informationRoot(at(x).kernel())
            .map(
                root -> {
                  double[][] slopes = new double[x.length][];
                  Arrays.setAll(
                      slopes,
                      i ->
                          differences.central(
                              point -> root.apply(coordinates.kernel(point)),
                              x,
                              i,
                              SCORE_STEP * Math.max(1, Math.abs(x[i]))));
                  return Matrices.dots(slopes, slopes);
                });
    return new Information(
        fisher.orElse(outerProduct), outerProduct, outerProduct, fisher.isPresent());
  }

  /** Near a unit root a standard error is tiny, and the step must shrink to stay well inside it. */
  private double[] scores(double[] x, int coordinate) {
    double step = SCORE_STEP * Math.max(1, Math.abs(x[coordinate]));
    double[] scores = differences.central(this::contributions, x, coordinate, step);
    double limit = 0.003 / Matrices.norm(scores);
    return step > limit
        ? differences.derivative(this::contributions, x, coordinate, limit)
        : scores;
  }

  private double[] contributions(double[] x) {
    return likelihood.contributions(coordinates.kernel(x));
  }

  /** Hands out the same kernel for the same point, so that a likelihood can reuse its work. */
  private Trial at(double[] x) {
    if (last == null || !Arrays.equals(last.x, x)) {
      last = new Trial(x.clone());
    }
    return last;
  }

  private final class Trial implements Likelihood.Point {

    private final double[] x;
    private final Kernel kernel;

    Trial(double[] x) {
      this.x = x;
      kernel = coordinates.kernel(x);
    }

    @Override
    public Kernel kernel() {
      return kernel;
    }

    @Override
    public double[] derivative(int parameter, Function<Kernel, double[]> quantity) {
      return differences.derivative(
          point -> quantity.apply(coordinates.kernel(point)), x, parameter);
    }

    @Override
    public double slope(int parameter, ToDoubleFunction<Kernel> quantity) {
      return differences
          .central(
              point -> new double[] {quantity.applyAsDouble(coordinates.kernel(point))},
              x,
              parameter,
              0x1p-16 * Math.max(1, Math.abs(x[parameter])))[0];
    }
  }
}
