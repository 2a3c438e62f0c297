package dev.affina.pricing.internal.diffusion;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * The transform of any affine diffusion, by integrating its Riccati equations. Each noise adds half
 * the square of its total loading, {@code φ·onPrice + B·onFactors}, less {@code φ·onPrice²}, to
 * {@code A'} or to the {@code B'} of the factor that scales it.
 *
 * @param equations at a node; their first unknowns are the parts of each {@code B}, then of {@code
 *     A}
 * @param state the factors' least values, at which a node is judged negligible
 */
@SuppressWarnings("ArrayRecordComponent")
record Riccati(
    Function<Cx, FirstOrderDifferentialEquations> equations, double[] start, double[] state)
    implements Transform {

  private static final double TOLERANCE = 1e-13;
  private static final int MAX_EVALUATIONS = 200_000;

  /**
   * The equations grow stiff with the frequency, so they are not solved beyond a modulus of e⁻⁵⁰.
   */
  private static final double NEGLIGIBLE = -50;

  static Riccati of(AffineDiffusion kernel, double discounting, double[] state) {
    return new Riccati(
        phi -> new Equations(kernel, discounting, phi), new double[2 * state.length + 2], state);
  }

  @Override
  public Sweep sweep(ComplexArray nodes) {
    int size = state.length;
    int length = Lanes.padded(nodes.length());
    Exponent exponent =
        new Exponent(
            ComplexArray.zeros(length),
            Stream.generate(() -> ComplexArray.zeros(length)).limit(size).toList());
    double[][] solutions =
        Stream.generate(start::clone).limit(nodes.length()).toArray(double[][]::new);
    double[] reached = new double[nodes.length()];
    return (years, count) -> {
      double previous = 0;
      for (int j = 0; j < count; j++) {
        boolean higher =
            j > 0 && nodes.re()[j] == nodes.re()[j - 1] && nodes.im()[j] > nodes.im()[j - 1];
        double[] y = solutions[j];
        if (higher && !(previous > NEGLIGIBLE && previous < -NEGLIGIBLE)) {
          y = new double[y.length];
          y[2 * size] = previous;
        } else if (years > reached[j] && Matrices.isFinite(y)) {
          advance(equations.apply(new Cx(nodes.re()[j], nodes.im()[j])), y, reached[j], years);
          reached[j] = years;
        }
        previous = y[2 * size];
        for (int i = 0; i <= size; i++) {
          ComplexArray target = i < size ? exponent.loadings().get(i) : exponent.constant();
          target.re()[j] = y[2 * i];
          target.im()[j] = y[2 * i + 1];
          previous += i < size ? y[2 * i] * state[i] : 0;
        }
      }
      return exponent;
    };
  }

  /** A moment that explodes drives the step to zero, which the integrator reports by throwing. */
  private static void advance(
      FirstOrderDifferentialEquations equations, double[] y, double from, double to) {
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(1e-10 * (to - from), to - from, TOLERANCE, TOLERANCE);
    integrator.setMaxEvaluations(MAX_EVALUATIONS);
    try {
      integrator.integrate(equations, from, y, to, y);
    } catch (MathIllegalStateException | MathIllegalArgumentException exploded) {
      Arrays.fill(y, Double.NaN);
    }
  }

  /** The real and imaginary part of each {@code B} in turn, then those of {@code A}. */
  private static final class Equations implements FirstOrderDifferentialEquations {

    private final AffineDiffusion kernel;
    private final double discounting;
    private final Cx phi;
    private final double[] a;
    private final double[][] b;

    Equations(AffineDiffusion kernel, double discounting, Cx phi) {
      this.kernel = kernel;
      this.discounting = discounting;
      this.phi = phi;
      a = kernel.a();
      b = kernel.b();
    }

    @Override
    public int getDimension() {
      return 2 * a.length + 2;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] slope) {
      int size = a.length;
      Arrays.fill(slope, 0);
      for (int i = 0; i < size; i++) {
        for (int k = 0; k <= size; k++) {
          double weight = k < size ? b[i][k] : a[i];
          slope[2 * k] += weight * y[2 * i];
          slope[2 * k + 1] += weight * y[2 * i + 1];
        }
      }
      for (AffineDiffusion.Source source : kernel.sources()) {
        double re = phi.re() * source.onPrice();
        double im = phi.im() * source.onPrice();
        for (int i = 0; i < size; i++) {
          re += source.onFactor(i) * y[2 * i];
          im += source.onFactor(i) * y[2 * i + 1];
        }
        int target = source.scale() < 0 ? size : source.scale();
        double priceVariance = source.onPrice() * source.onPrice();
        slope[2 * target] += (re * re - im * im - phi.re() * priceVariance) / 2;
        slope[2 * target + 1] += re * im - phi.im() * priceVariance / 2;
      }
      if (kernel.rateState().isPresent()) {
        slope[2 * kernel.rateState().getAsInt()] += phi.re() - discounting;
        slope[2 * kernel.rateState().getAsInt() + 1] += phi.im();
      }
    }
  }
}
