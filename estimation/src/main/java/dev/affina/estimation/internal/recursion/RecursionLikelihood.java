package dev.affina.estimation.internal.recursion;

import dev.affina.engine.Likelihood;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Recursion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The likelihood of returns under a classic GARCH kernel. */
final class RecursionLikelihood implements Likelihood {

  private final Sample sample;
  private final Scratch scratch;
  private @Nullable Pass last;

  /** The last pass linearised, since its gradient and its scores are often both asked for. */
  private @Nullable Linearised linearised;

  private record Linearised(Slopes slopes, List<Direction> directions) {}

  RecursionLikelihood(Sample sample) {
    this.sample = sample;
    scratch = new Scratch(sample.size);
  }

  @Override
  public double value(Kernel kernel) {
    return pass(kernel).logLikelihood;
  }

  @Override
  public double[] contributions(Kernel kernel) {
    Pass pass = pass(kernel);
    double[] contributions = new double[sample.size];
    Arrays.setAll(
        contributions,
        t ->
            Double.isFinite(pass.logLikelihood)
                ? pass.kernel.law().logDensity(pass.z[t]) - 0.5 * pass.logVariances()[t]
                : Double.NaN);
    return contributions;
  }

  /** An absolute value in the news or the law puts a kink wherever a residual changes sign. */
  @Override
  public boolean mayHaveKinks() {
    return true;
  }

  @Override
  public boolean hasKinks(Kernel kernel) {
    Recursion recursion = (Recursion) kernel;
    double volatility = Math.sqrt(sample.variance);
    return isKinked(recursion.law()::logDensity)
        || recursion.variance().news().stream()
            .anyMatch(kind -> isKinked(z -> kind.value(z * volatility, sample.variance)));
  }

  @Override
  public double gradient(Point point, double[] gradient) {
    Pass pass = pass(point.kernel());
    if (!Double.isFinite(pass.logLikelihood)) {
      return pass.logLikelihood;
    }
    Linearised at = linearised(point, gradient.length);
    int outer = scratch.mark();
    Adjoint adjoint = new Adjoint(at.slopes());
    int inner = scratch.mark();
    for (int i = 0; i < gradient.length; i++) {
      Direction direction = at.directions().get(i);
      gradient[i] = adjoint.slope(direction, new Impulse(at.slopes(), point, i, direction));
      if (direction.movesLaw()) {
        gradient[i] +=
            point.slope(i, kernel -> ((Recursion) kernel).law().sumOfLogDensities(pass.z));
      }
      scratch.release(inner);
    }
    scratch.release(outer);
    return pass.logLikelihood;
  }

  @Override
  public Optional<double[][]> outerProductOfScores(Point point, int parameters) {
    if (!Double.isFinite(value(point.kernel()))) {
      return Optional.empty();
    }
    Linearised at = linearised(point, parameters);
    int outer = scratch.mark();
    double[][] scores = new double[parameters][];
    Arrays.setAll(scores, i -> scratch.take());
    int inner = scratch.mark();
    for (int i = 0; i < parameters; i++) {
      Direction direction = at.directions().get(i);
      Scores.write(
          at.slopes(), direction, new Impulse(at.slopes(), point, i, direction), scores[i]);
      scratch.release(inner);
    }
    scratch.release(outer);
    return Optional.of(Matrices.gram(scores));
  }

  private Linearised linearised(Point point, int parameters) {
    Pass pass = pass(point.kernel());
    if (linearised == null) {
      List<Direction> directions = Direction.all(point, parameters, pass);
      linearised =
          new Linearised(
              new Slopes(pass, directions.stream().anyMatch(Direction::movesMean)), directions);
    }
    return linearised;
  }

  @SuppressWarnings("ReferenceEquality")
  private Pass pass(Kernel kernel) {
    if (last == null || last.kernel != kernel) {
      linearised = null;
      last = new Pass((Recursion) kernel, sample, scratch);
    }
    return last;
  }

  /** At a kink, the second difference over a step's square grows as the step shrinks. */
  private static boolean isKinked(DoubleUnaryOperator function) {
    return sharpestBend(function, 1 / 32.0)
        > 1.2 * sharpestBend(function, 1 / 8.0) + 1e-9 * Math.abs(function.applyAsDouble(2));
  }

  private static double sharpestBend(DoubleUnaryOperator function, double step) {
    double[] values = new double[(int) (4 / step) + 1];
    Arrays.setAll(values, i -> function.applyAsDouble(i * step - 2));
    double sharpest = 0;
    for (int i = 2; i < values.length; i++) {
      sharpest = Math.max(sharpest, Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]));
    }
    return sharpest / (step * step);
  }
}
