package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.Map;

/**
 * A spot with a convenience yield {@code δ}. The physical drifts have {@code μ} for {@code r}, and
 * no {@code λ}.
 *
 * <pre>
 * d ln S = (r − δ − σ₁²/2) dt + σ₁ dZ₁
 * dδ     = (κ(α − δ) − λ) dt + σ₂ dZ₂
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class SchwartzTwoFactor extends SpotModel {

  static final String ID = "schwartz-2f";

  public SchwartzTwoFactor() {
    super(
        ID,
        "A spot with a reverting convenience yield (Schwartz 1997)",
        ParameterSpace.of(
            Rows.speed("kappa", 1, "the yield"),
            Rows.annual("alpha", 0.05, "long-run yield"),
            Rows.volatility("sigma1", 0.35, "the spot"),
            Rows.volatility("sigma2", 0.3, "the yield"),
            Rows.correlation("rho", 0.5, "the spot and the yield"),
            Rows.annual("lambda", 0.05, "price of the yield's risk"),
            Rows.annual("r", 0.02, "the interest rate, which is given"),
            Rows.annual("mu", 0.1, "the spot's expected total return").optional()));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double spot = p.get("sigma1");
    double yield = p.get("sigma2");
    return new SpotSde("logSpot", "yield")
        .drift(0, p.get("r") - spot * spot / 2)
        .drift(0, -1, 1)
        .drift(1, p.get("kappa") * p.get("alpha") - p.get("lambda"))
        .drift(1, -p.get("kappa"), 1)
        .premium(0, p.get("mu") - p.get("r"))
        .premium(1, p.get("lambda"))
        .covariance(0, 0, spot * spot)
        .covariance(0, 1, p.get("rho") * spot * yield)
        .covariance(1, 1, yield * yield);
  }

  @Override
  public Map<String, Double> heldInFit(Observations data) {
    return Map.of("r", data.rate());
  }
}
