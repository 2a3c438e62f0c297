package dev.affina.continuous.internal;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.diffusion.Sde;
import dev.affina.model.Draw;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * {@link HestonFamily} with a random short rate, where {@code g} is 1 or {@code √r}:
 *
 * <pre>
 * dS/S = r dt + √v (dW + Δ dZ) + Ω g dWʳ     corr(Wʳ, Zʳ) = ρ_r
 * dr   = λ(θ_r − r) dt + η g dZʳ
 * </pre>
 *
 * <p>{@code Δ} only rescales {@code v₀, θ, σ} and {@code ρ}, so fits hold it at 0.
 */
abstract class Hybrid extends HestonFamily {

  private final boolean squareRoot;

  Hybrid(boolean squareRoot, Map<String, String> settings) {
    super(settings);
    this.squareRoot = squareRoot;
  }

  @Override
  public final ParameterSpace parameters() {
    double leastRate = squareRoot ? 0 : Double.NEGATIVE_INFINITY;
    return varianceParameters()
        .and(
            ParameterSpace.of(
                Parameter.of(
                    "delta", Unit.NONE, 0.2, "extra loading of the price on the variance's noise"),
                Parameter.of("r0", Annual.RATE, 0.02, "today's short rate").atLeast(leastRate),
                Parameter.of("lambda", Annual.RATE, 0.5, "speed at which the rate reverts")
                    .atLeast(0),
                Parameter.of("thetaR", Annual.RATE, 0.02, "long-run rate").atLeast(leastRate),
                Parameter.of("eta", Unit.NONE, 0.01 / typicalG(), "volatility of the rate")
                    .atLeast(0),
                Parameter.of(
                        "rhoR",
                        Unit.NONE,
                        0.5,
                        "correlation of the rate and its noise in the price")
                    .atLeast(-1)
                    .atMost(1),
                Parameter.of(
                        "omega", Unit.NONE, 0.05 / typicalG(), "loading of the price on that noise")
                    .atLeast(0)));
  }

  final AffineDiffusion dynamics(Parameters p) {
    Sde model = new Sde();
    declareVariance(model, p, p.get("delta"));
    double rhoR = p.get("rhoR");
    int r = model.rate("r", p.get("r0"));
    model.drift(r, p.get("lambda") * p.get("thetaR")).drift(r, -p.get("lambda"), r);
    (squareRoot ? model.noise(r) : model.noise())
        .movesPrice(p.get("omega") * rhoR)
        .moves(r, p.get("eta"));
    (squareRoot ? model.noise(r) : model.noise())
        .movesPrice(p.get("omega") * Math.sqrt(1 - rhoR * rhoR));
    return model.kernel();
  }

  @Override
  public final Parameters start(Observations data, Draw draw) {
    double rate = squareRoot ? Math.max(1e-5, data.rate()) : data.rate();
    return varianceStart(data, draw)
        .with("delta", 0)
        .with("r0", rate)
        .with("lambda", draw.logBetween(0.2, 5))
        .with("thetaR", rate)
        .with("eta", draw.logBetween(0.002, 0.05) / typicalG())
        .with("rhoR", draw.between(-0.6, 0.6))
        .with("omega", draw.logBetween(0.01, 0.08) / typicalG());
  }

  /** Heston itself is a saddle point here, so its variance also starts beside a live rate. */
  @Override
  public final List<Nesting> nests() {
    Map<String, String> same = Map.of(FELLER, setting(FELLER));
    return List.of(
        new Nesting(
            Heston.ID, same, Nesting.of(Heston.ID, Map.of("eta", 0.0, "omega", 0.0)).embedding()),
        new Nesting(Heston.ID, same, Nesting.of(Heston.ID, Map.of()).embedding()));
  }

  @Override
  public final Map<String, Double> heldInCalibration() {
    return Map.of("delta", 0.0);
  }

  /** The rate is observed, so the fitted model starts from the last one. */
  @Override
  public final Map<String, Double> heldInFit(Observations data) {
    Map<String, Double> held = new TreeMap<>(super.heldInFit(data));
    held.put("delta", 0.0);
    if (data instanceof Returns returns) {
      held.put("r0", returns.nextRate() * Returns.STEPS_PER_YEAR);
    }
    return held;
  }

  private double typicalG() {
    return squareRoot ? 0.15 : 1;
  }
}
