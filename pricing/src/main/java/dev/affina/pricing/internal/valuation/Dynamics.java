package dev.affina.pricing.internal.valuation;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.error.InvalidInputException;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Kernel;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.diffusion.DiffusionTransforms;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.transform.DeclaredTransform;
import dev.affina.pricing.internal.transform.GarchTransform;

/**
 * A kernel as the transform pricer sees it.
 *
 * @param futuresLag for a model of futures, the years from an option's expiry to its future's
 */
record Dynamics(Kernel kernel, double futuresLag) {

  static boolean hasTransform(Kernel kernel) {
    return kernel instanceof AffineGarch
        || kernel instanceof AffineDiffusion
        || kernel instanceof SpotDiffusion
        || kernel instanceof CharacteristicFunction;
  }

  static Dynamics of(Kernel kernel, double futuresLag) {
    return new Dynamics(
        kernel instanceof AffineGarch garch ? garch.riskNeutral() : kernel, futuresLag);
  }

  /** Whether the model discounts with its own rate, not with the market's. */
  boolean ownRate() {
    return kernel.rateState().isPresent();
  }

  /** Whether its discounting is an approximation. */
  boolean approximate() {
    return kernel instanceof AffineDiffusion diffusion && diffusion.endpointWeight().isPresent();
  }

  /** A maturity in the model's unit of time. */
  double clock(Maturity maturity) {
    return kernel.inContinuousTime() ? maturity.years() : maturity.steps();
  }

  /**
   * Today's value of the underlying at a maturity, apart from {@link #underlying}. A futures model
   * reads the spot as the futures price.
   */
  double prepaidForward(Market market, double years) {
    return kernel instanceof SpotDiffusion
        ? market.spot() * (ownRate() ? 1 : market.discount(years))
        : market.discount(years) * market.forward(years);
  }

  /** The discounted transform, to be used in states no lower than the given one. */
  Transform transform(double[] leastState) {
    if (kernel instanceof CharacteristicFunction declared) {
      return new DeclaredTransform(declared);
    }
    if (kernel instanceof SpotDiffusion spot) {
      return DiffusionTransforms.ofFutures(spot, futuresLag, leastState);
    }
    return kernel instanceof AffineDiffusion diffusion
        ? DiffusionTransforms.discounted(diffusion, leastState)
        : new GarchTransform((AffineGarch) kernel);
  }

  /** The transform with exact discounting, or with none. */
  Transform exact(boolean discounted, double[] state) {
    if (kernel instanceof AffineDiffusion diffusion) {
      return DiffusionTransforms.exact(diffusion, discounted, state);
    }
    if (kernel instanceof CharacteristicFunction) {
      throw new InvalidInputException(
          "This model gives only its discounted transform, which does not determine futures prices"
              + " under a random rate; price options with it, or declare it as an affine"
              + " diffusion.");
    }
    GarchTransform transform = new GarchTransform((AffineGarch) kernel);
    return discounted ? transform : transform.undiscounted();
  }

  /**
   * The loadings and then the constant of {@code ln ψ(1)}, which are zero if the discounted
   * underlying is a martingale.
   */
  double[] underlying(double maturity, double[] state) {
    return isMartingale()
        ? new double[state.length + 1]
        : Exponents.atRealPower(transform(state), 1, maturity);
  }

  /**
   * The transform of the underlying over {@code ψ(1)}, which integrators may take to be worth 1.
   */
  Transform normalised(double[] leastState) {
    Transform raw = transform(leastState);
    if (isMartingale()) {
      return raw;
    }
    return nodes -> {
      Transform.Sweep sweep = raw.sweep(nodes);
      return (maturity, count) -> {
        Transform.Exponent exponent = sweep.advanceTo(maturity, count);
        double[] row = underlying(maturity, leastState);
        for (int i = 0; i < row.length; i++) {
          ComplexArray part =
              i < leastState.length ? exponent.loadings().get(i) : exponent.constant();
          for (int j = 0; j < count; j++) {
            part.re()[j] -= row[i] * nodes.re()[j];
            part.im()[j] -= row[i] * nodes.im()[j];
          }
        }
        return exponent;
      };
    };
  }

  private boolean isMartingale() {
    return !approximate() && !(kernel instanceof SpotDiffusion && ownRate());
  }
}
