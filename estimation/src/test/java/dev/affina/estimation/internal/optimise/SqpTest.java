package dev.affina.estimation.internal.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Matrices;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SqpTest {

  private static final double FREE = Double.POSITIVE_INFINITY;

  private record Toy(
      ToDoubleFunction<double[]> objective,
      Function<double[], double[]> constraints,
      double[] lowerBounds,
      double[] upperBounds)
      implements Optimiser.Problem {

    @Override
    public double value(double[] x) {
      return objective.applyAsDouble(x);
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
      Differences differences = new Differences(lowerBounds, upperBounds);
      Arrays.setAll(
          gradient, i -> differences.derivative(point -> new double[] {value(point)}, x, i)[0]);
      return value(x);
    }

    @Override
    public double[] slacks(double[] x) {
      return constraints.apply(x);
    }

    @Override
    public double[][] curvature(double[] x) {
      return Matrices.identity(x.length);
    }
  }

  @Test
  void followsRosenbrocksValley() {
    Optimiser.Result result = solve(SqpTest::rosenbrock, x -> new double[0], FREE, -1.2, 1);
    assertThat(result.convergence()).isEqualTo(Convergence.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-5));
  }

  @Test
  void landsExactlyOnABound() {
    Optimiser.Result result = solve(SqpTest::rosenbrock, x -> new double[0], 0.5, -1.2, 0);
    assertThat(result.x()[0]).isEqualTo(0.5);
    assertThat(result.x()[1]).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void slidesAlongACurvedConstraintFromAnInfeasibleStart() {
    Optimiser.Result result =
        solve(x -> 3 * x[0] + 4 * x[1], x -> new double[] {1 - Matrices.dot(x, x)}, FREE, 2, -1);
    assertThat(result.convergence()).isEqualTo(Convergence.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {-0.6, -0.8}, within(1e-6));
    assertThat(Matrices.norm(result.x())).isLessThanOrEqualTo(1);
  }

  @Test
  void saysSoWhenNothingIsFeasibleOrThereIsNoMinimum() {
    assertThat(solve(SqpTest::rosenbrock, x -> new double[] {x[0] - 2}, 1, 0, 0).convergence())
        .isEqualTo(Convergence.INFEASIBLE);
    assertThat(
            solve(x -> x[0] > 0 ? x[0] + x[1] * x[1] : FREE, x -> new double[0], FREE, 1, 1)
                .convergence())
        .isNotEqualTo(Convergence.CONVERGED);
  }

  @Test
  void quadraticProgramsMeetTheOptimalityConditions() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double[][] root = matrix(random, 4, 6);
      double[][] hessian = Matrices.dots(root, root);
      double[][] normals = matrix(random, 7, 4);
      normals[6] = normals[5];
      double[] limits =
          Matrices.plus(
              Matrices.times(normals, matrix(random, 1, 4)[0]), -1, random.doubles(7).toArray());
      double[] gradient = Matrices.scaled(10, matrix(random, 1, 4)[0]);
      var solution =
          QuadraticProgram.of(hessian).orElseThrow().solve(gradient, normals, limits).orElseThrow();
      double[] residual = Matrices.plus(gradient, 1, Matrices.times(hessian, solution.step()));
      for (int k = 0; k < limits.length; k++) {
        double slack = Matrices.dot(normals[k], solution.step()) - limits[k];
        assertThat(Math.min(slack, solution.multipliers()[k])).isCloseTo(0, within(1e-9));
        Matrices.addTo(residual, -solution.multipliers()[k], normals[k]);
      }
      assertThat(Matrices.norm(residual)).isLessThan(1e-8);
    }
  }

  private static Optimiser.Result solve(
      ToDoubleFunction<double[]> objective,
      Function<double[], double[]> constraints,
      double firstUpper,
      double... start) {
    return new Sqp()
        .minimise(
            new Toy(
                objective,
                constraints,
                new double[] {-FREE, -FREE},
                new double[] {firstUpper, FREE}),
            start,
            1e-13);
  }

  private static double rosenbrock(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  private static double[][] matrix(Random random, int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
