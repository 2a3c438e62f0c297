package dev.affina.pricing.internal.valuation;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Transform;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.diffusion.DiffusionTransforms;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.transform.GarchTransform;
import java.util.function.ToDoubleFunction;

/**
 * A kernel as the transform pricer sees it.
 *
 * @param ownRate whether the model discounts with its own rate, not with the market's
 * @param approximate whether its discounting is an approximation, under which the discounted
 *     underlying is not quite a martingale
 * @param clock a maturity in the model's unit of time
 */
record Dynamics(
    Kernel kernel, boolean ownRate, boolean approximate, ToDoubleFunction<Maturity> clock) {

  static boolean hasTransform(Kernel kernel) {
    return kernel instanceof AffineGarch || kernel instanceof AffineDiffusion;
  }

  static Dynamics of(Kernel kernel) {
    return kernel instanceof AffineDiffusion diffusion
        ? new Dynamics(
            kernel,
            diffusion.rateState().isPresent(),
            diffusion.endpointWeight().isPresent(),
            Maturity::years)
        : new Dynamics(
            ((AffineGarch) kernel).riskNeutral(),
            ((AffineGarch) kernel).rateState().isPresent(),
            false,
            Maturity::steps);
  }

  /** The discounted transform, to be used in states no lower than the given one. */
  Transform transform(double[] leastState) {
    return kernel instanceof AffineDiffusion diffusion
        ? DiffusionTransforms.discounted(diffusion, leastState)
        : new GarchTransform((AffineGarch) kernel);
  }

  /** The transform with exact discounting, or with none. */
  Transform exact(boolean discounted, double[] state) {
    if (kernel instanceof AffineDiffusion diffusion) {
      return DiffusionTransforms.exact(diffusion, discounted, state);
    }
    GarchTransform transform = new GarchTransform((AffineGarch) kernel);
    return discounted ? transform : transform.undiscounted();
  }

  /** The value that the model gives to the underlying at a maturity, over its true value. */
  double underlying(double maturity, double[] state) {
    return approximate ? Math.exp(Exponents.logMoment(transform(state), 1, maturity, state)) : 1;
  }

  /** The transform of the underlying over that value, which integrators may take to be worth 1. */
  Transform normalised(double[] leastState) {
    Transform raw = transform(leastState);
    if (!approximate) {
      return raw;
    }
    return nodes -> {
      Transform.Sweep sweep = raw.sweep(nodes);
      return (maturity, count) -> {
        Transform.Exponent exponent = sweep.advanceTo(maturity, count);
        double log = Math.log(underlying(maturity, leastState));
        for (int j = 0; j < count; j++) {
          exponent.constant().re()[j] -= log * nodes.re()[j];
          exponent.constant().im()[j] -= log * nodes.im()[j];
        }
        return exponent;
      };
    };
  }
}
