package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;

/**
 * {@link SchwartzTwoFactor} in other coordinates: {@code ln S = ξ + χ}. The physical drifts are
 * {@code μ} and {@code −κχ}.
 *
 * <pre>
 * dξ = μ* dt + σ_ξ dZ₁
 * dχ = (−κχ − λ) dt + σ_χ dZ₂
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class SchwartzSmith extends SpotModel {

  public SchwartzSmith() {
    super(
        "schwartz-smith",
        "A long-term level and a short-term deviation (Schwartz and Smith 2000)",
        ParameterSpace.of(
            Rows.speed("kappa", 1, "the deviation"),
            Rows.volatility("sigmaLong", 0.2, "the level"),
            Rows.volatility("sigmaShort", 0.3, "the deviation"),
            Rows.correlation("rho", 0.2, "the two"),
            Rows.annual("lambda", 0.1, "price of the deviation's risk"),
            Rows.annual("muStar", 0.02, "the level's risk-neutral drift"),
            Rows.annual("mu", 0.05, "its physical drift").optional()));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double level = p.get("sigmaLong");
    double deviation = p.get("sigmaShort");
    return new SpotSde("long", "short")
        .addToSpot(1)
        .drift(0, p.get("muStar"))
        .drift(1, -p.get("lambda"))
        .drift(1, -p.get("kappa"), 1)
        .premium(0, p.get("mu") - p.get("muStar"))
        .premium(1, p.get("lambda"))
        .covariance(0, 0, level * level)
        .covariance(0, 1, p.get("rho") * level * deviation)
        .covariance(1, 1, deviation * deviation);
  }
}
