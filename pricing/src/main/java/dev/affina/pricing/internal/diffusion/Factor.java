package dev.affina.pricing.internal.diffusion;

import dev.affina.diffusion.AffineDiffusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One factor of a diffusion whose factors do not interact. It is either Gaussian or a square root.
 *
 * @param m the constant in its drift
 * @param speed the rate at which it reverts
 * @param variance of the factor itself; per unit of the factor, if that is a square root
 * @param covariance with the return, likewise
 * @param priceVariance what it adds to the return's variance per unit of itself
 */
public record Factor(
    boolean squareRoot,
    boolean isRate,
    double m,
    double speed,
    double variance,
    double covariance,
    double priceVariance) {

  /** The kernel's factors, if none of them moves another or shares a noise with one. */
  public static Optional<List<Factor>> allOf(AffineDiffusion kernel) {
    double[] a = kernel.a();
    double[][] b = kernel.b();
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      boolean squareRoot = false;
      boolean gaussian = false;
      double[] sums = new double[3];
      for (AffineDiffusion.Source source : kernel.sources()) {
        double loading = source.onFactor(i);
        for (int j = 0; j < a.length; j++) {
          if (j != i
              && (b[i][j] != 0
                  || (loading != 0 && (source.onFactor(j) != 0 || source.scale() == j)))) {
            return Optional.empty();
          }
        }
        squareRoot |= source.scale() == i;
        gaussian |= source.scale() < 0 && loading != 0;
        sums[0] += loading * loading;
        sums[1] += loading * source.onPrice();
        sums[2] += source.scale() == i ? source.onPrice() * source.onPrice() : 0;
      }
      if (squareRoot && gaussian) {
        return Optional.empty();
      }
      factors.add(
          new Factor(
              squareRoot,
              kernel.rateState().orElse(-1) == i,
              a[i],
              -b[i][i],
              sums[0],
              sums[1],
              sums[2]));
    }
    return Optional.of(factors);
  }

  /** The variance of the return that no factor scales. */
  public static double constantVariance(AffineDiffusion kernel) {
    return kernel.sources().stream()
        .filter(source -> source.scale() < 0)
        .mapToDouble(source -> source.onPrice() * source.onPrice())
        .sum();
  }

  /** The constant {@code c} in this factor's equation {@code B' = c − kB + ½s²B²}. */
  Cx forcing(Cx phi, double discounting) {
    Cx ofVariance = phi.times(phi.plus(-1)).times(priceVariance / 2);
    return ofVariance.plus(phi.plus(-discounting).times(isRate ? 1 : 0));
  }

  /** The {@code k} of that equation. */
  Cx reversion(Cx phi) {
    return phi.times(-covariance).plus(speed);
  }
}
