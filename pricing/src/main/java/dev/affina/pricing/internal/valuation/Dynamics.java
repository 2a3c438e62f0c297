package dev.affina.pricing.internal.valuation;

import dev.affina.engine.Transform;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.transform.GarchTransform;
import java.util.function.ToDoubleFunction;

/**
 * A kernel as the transform pricer sees it.
 *
 * @param ownRate whether the model discounts with its own rate, not with the market's
 * @param clock a maturity in the model's unit of time
 */
record Dynamics(Transform transform, boolean ownRate, ToDoubleFunction<Maturity> clock) {

  static Dynamics of(Kernel kernel) {
    AffineGarch garch = (AffineGarch) kernel;
    return new Dynamics(
        new GarchTransform(garch.riskNeutral()), garch.rateState().isPresent(), Maturity::steps);
  }
}
