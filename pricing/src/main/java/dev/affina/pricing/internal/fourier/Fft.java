package dev.affina.pricing.internal.fourier;

import com.google.auto.service.AutoService;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The method of Carr and Madan (1999) on the nodes of {@link Fourier}: one fast Fourier transform
 * gives the integral on a whole grid of log strikes, and a polynomial interpolates it. That pays
 * only for thousands of strikes in one expiry.
 */
@AutoService(Integrator.class)
public final class Fft implements Integrator, Summation {

  private static final int OVERSAMPLING = 8;
  private static final int POINTS = 12;

  /** Lagrange's remainder in the middle interval: {@code (½ · 1½ ··· 5½)² / 12!}. */
  private static final double REMAINDER = 5.6e-5;

  @Override
  public String id() {
    return "fft";
  }

  @Override
  public List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance) {
    return Fourier.integrate(transform, slices, tolerance, this);
  }

  @Override
  public double[][] sum(ComplexArray[] series, int terms, double spacing, double[] strikes) {
    int size = size(terms);
    double[][] sums = new double[series.length][];
    for (int s = 0; s < series.length; s++) {
      double[][] grid = new double[2][size];
      System.arraycopy(series[s].re(), 0, grid[0], 0, terms);
      System.arraycopy(series[s].im(), 0, grid[1], 0, terms);
      FastFourierTransformer.transformInPlace(
          grid, DftNormalization.STANDARD, TransformType.FORWARD);
      sums[s] =
          Arrays.stream(strikes)
              .map(
                  strike -> interpolate(grid[0], Math.log(strike) * spacing * size / (2 * Math.PI)))
              .toArray();
    }
    return sums;
  }

  /**
   * The transform builds its phases by recurrence, which adds rounding in proportion to its size.
   */
  @Override
  public double error(ComplexArray series, int terms) {
    int size = size(terms);
    return IntStream.range(0, terms)
        .mapToDouble(
            j ->
                Math.hypot(series.re()[j], series.im()[j])
                    * (REMAINDER * Math.pow(2 * Math.PI * j / size, POINTS)
                        + Math.ulp(0.25) * size))
        .sum();
  }

  private static int size(int terms) {
    return Math.max(256, 2 * Integer.highestOneBit(OVERSAMPLING * terms - 1));
  }

  /** The grid is periodic. */
  private static double interpolate(double[] grid, double position) {
    long first = (long) Math.floor(position) - POINTS / 2 + 1;
    double offset = position - (double) first;
    double value = 0;
    for (int i = 0; i < POINTS; i++) {
      double weight = 1;
      for (int j = 0; j < POINTS; j++) {
        weight *= j == i ? 1 : (offset - j) / (i - j);
      }
      value += weight * grid[Math.floorMod(first + i, grid.length)];
    }
    return value;
  }
}
