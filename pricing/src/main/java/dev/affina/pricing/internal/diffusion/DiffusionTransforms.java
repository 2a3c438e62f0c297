package dev.affina.pricing.internal.diffusion;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Transform;
import dev.affina.error.InvalidInputException;
import java.util.List;
import java.util.Optional;

/** Chooses how to compute a diffusion's transform. */
public final class DiffusionTransforms {

  private DiffusionTransforms() {}

  /** The discounted transform, as the kernel asks for it: exact, or from the rate's end points. */
  public static Transform discounted(AffineDiffusion kernel, double[] state) {
    if (kernel.endpointWeight().isEmpty()) {
      return exact(kernel, true, state);
    }
    List<Factor> factors =
        Factor.allOf(kernel)
            .filter(all -> all.stream().anyMatch(factor -> factor.isRate() && !factor.squareRoot()))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "Discounting from the end points needs a Gaussian rate that no other factor"
                            + " moves; discount exactly."));
    return new ClosedForm(factors, Factor.constantVariance(kernel), 1, kernel.endpointWeight());
  }

  /** In closed form if there is one. */
  public static Transform exact(AffineDiffusion kernel, boolean discounted, double[] state) {
    return Factor.allOf(kernel)
        .<Transform>map(
            factors ->
                new ClosedForm(
                    factors, Factor.constantVariance(kernel), discounted ? 1 : 0, Optional.empty()))
        .orElseGet(() -> bySolver(kernel, discounted, state));
  }

  /** By the Riccati solver, whether or not there is a closed form. */
  public static Transform bySolver(AffineDiffusion kernel, boolean discounted, double[] state) {
    return Riccati.of(kernel, discounted ? 1 : 0, state);
  }

  /** The discounted transform of a future that expires {@code lag} years after each maturity. */
  public static Transform ofFutures(SpotDiffusion kernel, double lag, double[] state) {
    return new Riccati(
        phi -> new FuturesEquations(kernel, phi), FuturesEquations.start(kernel, lag), state);
  }
}
