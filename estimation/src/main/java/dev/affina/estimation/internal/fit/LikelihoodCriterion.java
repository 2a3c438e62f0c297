package dev.affina.estimation.internal.fit;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The criterion of plain maximum likelihood. */
final class LikelihoodCriterion extends Criterion {

  private static final double SCORE_STEP = 0x1p-19;

  private final Likelihood likelihood;
  private @Nullable Trial last;

  /** The highest point whose gradient is known, to which inference will return. */
  private @Nullable Trial best;

  LikelihoodCriterion(Coordinates coordinates, Likelihood likelihood) {
    super(coordinates);
    this.likelihood = likelihood;
  }

  @Override
  public double value(double[] x) {
    Trial trial = at(x);
    return -(Double.isNaN(trial.value) ? likelihood.value(trial.kernel) : trial.value);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    Trial trial = at(x);
    if (Double.isNaN(trial.value)) {

      trial.value = likelihood.gradient(trial, trial.gradient);
      best = best != null && best.value > trial.value ? best : trial;
    }
    Arrays.setAll(gradient, i -> Double.isFinite(trial.value) ? -trial.gradient[i] : Double.NaN);
    return -trial.value;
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
  double gradientCoarseness(double[] x) {
    return isKinkedAt(x) ? 10 : 1;
  }

  @Override
  boolean isKinkedAt(double[] x) {
    return likelihood.hasKinks(at(x).kernel());
  }

  /** At the optimum of a correct model the outer product equals the Hessian. */
  @Override
  public double[][] curvature(double[] x) {
    return at(x)
        .outerProduct()
        .orElseGet(
            () -> Matrices.gram(differences.slopes(this::contributions, x, contributions(x))));
  }

  @Override
  Information information(double[] x) {
    double[][] outerProduct =
        at(x)
            .outerProduct()
            .orElseGet(
                () ->
                    Matrices.gram(
                        IntStream.range(0, x.length)
                            .mapToObj(i -> scores(x, i))
                            .toArray(double[][]::new)));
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
                  return Matrices.gram(slopes);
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
      last = best != null && Arrays.equals(best.x, x) ? best : new Trial(x.clone());
    }
    return last;
  }

  private final class Trial implements Likelihood.Point {

    private final double[] x;
    private final Kernel kernel;
    private final double[] gradient;

    /** NaN until the gradient is known. */
    private double value = Double.NaN;

    private Optional<double[][]> outerProduct = Optional.empty();

    Trial(double[] x) {
      this.x = x;
      kernel = coordinates.kernel(x);
      gradient = new double[x.length];
    }

    Optional<double[][]> outerProduct() {
      if (outerProduct.isEmpty()) {
        outerProduct = likelihood.outerProductOfScores(this, x.length);
      }
      return outerProduct.map(Matrices::copy);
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
    public double[] slopes(int parameter, Function<Kernel, double[]> quantity) {
      return differences.central(point -> quantity.apply(coordinates.kernel(point)), x, parameter);
    }
  }
}
