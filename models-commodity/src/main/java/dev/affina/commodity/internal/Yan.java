package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Yan (2002). At each jump, of which there are {@code ν} a year, the spot gains a lognormal share
 * with mean {@code μ_J} and the variance an exponential amount.
 *
 * <pre>
 * d ln S = (r − δ − νμ_J − σ_x²/2 − v/2) dt + σ_x dZ_x + √v dZ + jumps
 * dδ     = (μ_δ − κ_δ δ) dt + σ_δ dZ_δ            corr(Z_x, Z_δ) = ρ_xδ
 * dr     = (μ_r − κ_r r) dt + σ_r √r dZ_r
 * dv     = (μ_v − κ_v v) dt + σ_v √v dZ_v + jumps   corr(Z, Z_v) = ρ_xv
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class Yan extends SpotModel {

  public Yan() {
    super(
        "yan-4f",
        "A spot with a yield, a square-root rate and variance, and jumps (Yan 2002)",
        ParameterSpace.of(
            Rows.volatility("sigmaX", 0.25, "the spot, apart from the variance"),
            Rows.annual("muYield", 0.1, "constant in the yield's drift"),
            Rows.speed("kappaYield", 2, "the yield"),
            Rows.volatility("sigmaYield", 0.4, "the yield"),
            Rows.correlation("rhoYield", 0.5, "the spot and the yield"),
            Rows.annual("muRate", 0.05, "constant in the rate's drift").atLeast(0),
            Rows.speed("kappaRate", 0.4, "the rate"),
            Rows.volatility("sigmaRate", 0.2, "the rate"),
            Rows.annual("muVariance", 0.1, "constant in the variance's drift").atLeast(0),
            Rows.speed("kappaVariance", 2, "the variance"),
            Rows.volatility("sigmaVariance", 0.3, "the variance"),
            Rows.correlation("rhoVariance", -0.3, "the spot and the variance"),
            Rows.annual("nu", 0.5, "jumps in a year").atLeast(0).atMost(250),
            Parameter.of("muJump", Unit.NONE, -0.05, "mean relative jump in the spot")
                .atLeast(-0.99),
            Parameter.of("sigmaJump", Unit.NONE, 0.1, "standard deviation of the log jump")
                .atLeast(0),
            Rows.annual("varianceJump", 0.02, "mean jump in the variance").atLeast(0),
            Rows.premium("premium1", "the log spot"),
            Rows.premium("premium2", "the yield")));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double spot = p.get("sigmaX");
    double yield = p.get("sigmaYield");
    double ofVariance = p.get("sigmaVariance");
    double jump = p.get("sigmaJump");
    return new SpotSde("logSpot", "yield", "rate", "variance")
        .rate(2)
        .drift(0, -p.get("nu") * p.get("muJump") - spot * spot / 2)
        .drift(0, -1, 1)
        .drift(0, 1, 2)
        .drift(0, -0.5, 3)
        .drift(1, p.get("muYield"))
        .drift(1, -p.get("kappaYield"), 1)
        .drift(2, p.get("muRate"))
        .drift(2, -p.get("kappaRate"), 2)
        .drift(3, p.get("muVariance"))
        .drift(3, -p.get("kappaVariance"), 3)
        .premium(0, p.get("premium1"))
        .premium(1, p.get("premium2"))
        .covariance(0, 0, spot * spot)
        .covariance(0, 1, p.get("rhoYield") * spot * yield)
        .covariance(1, 1, yield * yield)
        .covariance(2, 2, Math.pow(p.get("sigmaRate"), 2), 2)
        .covariance(0, 0, 1, 3)
        .covariance(0, 3, p.get("rhoVariance") * ofVariance, 3)
        .covariance(3, 3, ofVariance * ofVariance, 3)
        .jumps(
            new SpotDiffusion.Jumps(
                p.get("nu"),
                Math.log1p(p.get("muJump")) - jump * jump / 2,
                jump,
                3,
                p.get("varianceJump")));
  }

  /**
   * Futures do not depend on the jumps, and a Gaussian filter cannot tell them from the variance.
   */
  @Override
  public Map<String, Double> heldInFit(Observations data) {
    return Map.of("nu", 0.0, "muJump", 0.0, "sigmaJump", 0.0, "varianceJump", 0.0);
  }

  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(4);
  }
}
