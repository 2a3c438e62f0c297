package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;

/**
 * A model of futures: that of Schwartz and Smith (2000), with a yearly season.
 *
 * <pre>
 * ln S = ξ + χ + g
 * dξ = μ* dt + σ_ξ dZ₁
 * dχ = (−κχ − λ) dt + σ_χ dZ₂     corr(Z₁, Z₂) = ρ
 * dg = 2π g* dt + σ_g dZ₃,   dg* = −2π g dt + σ_g dZ₄
 * </pre>
 *
 * <p>The last two states turn about each other once a year, so the season needs no calendar, and
 * the filter finds its size and phase. The physical drifts have {@code μ} for {@code μ*}, and no
 * {@code λ}.
 */
@AutoService(ModelProvider.class)
public final class SeasonalCommodity extends SpotModel {
  private static final Unit PER_YEAR = new Unit("per year", data -> 1);
  private static final int LONG = 0;
  private static final int SHORT = 1;
  private static final int SEASON = 2;
  private static final int AHEAD = 3;

  public SeasonalCommodity() {
    super(
        "seasonal-commodity",
        "A level, a deviation and a yearly season (after Schwartz and Smith 2000)",
        ParameterSpace.of(
            Parameter.of("kappa", PER_YEAR, 1.5, "speed at which the deviation reverts")
                .atLeast(0)
                .atMost(100),
            volatility("sigmaLong", 0.15, "the level"),
            volatility("sigmaShort", 0.3, "the deviation"),
            volatility("sigmaSeason", 0.03, "the season"),
            Parameter.of("rho", Unit.NONE, 0.3, "correlation of the level and the deviation")
                .atLeast(-1)
                .atMost(1),
            Parameter.of("lambda", PER_YEAR, 0.1, "price of the deviation's risk"),
            Parameter.of("muStar", PER_YEAR, 0.02, "risk-neutral drift of the level"),
            Parameter.of("mu", PER_YEAR, 0.05, "physical drift of the level").optional()));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double level = p.get("sigmaLong");
    double deviation = p.get("sigmaShort");
    double season = p.get("sigmaSeason");
    return new SpotSde("long", "short", "season", "seasonAhead")
        .addToSpot(SHORT)
        .addToSpot(SEASON)
        .drift(LONG, p.get("muStar"))
        .drift(SHORT, -p.get("lambda"))
        .drift(SHORT, -p.get("kappa"), SHORT)
        .drift(SEASON, 2 * Math.PI, AHEAD)
        .drift(AHEAD, -2 * Math.PI, SEASON)
        .premium(LONG, p.get("mu") - p.get("muStar"))
        .premium(SHORT, p.get("lambda"))
        .covariance(LONG, LONG, level * level)
        .covariance(LONG, SHORT, p.get("rho") * level * deviation)
        .covariance(SHORT, SHORT, deviation * deviation)
        .covariance(SEASON, SEASON, season * season)
        .covariance(AHEAD, AHEAD, season * season);
  }

  private static Parameter volatility(String name, double typical, String of) {
    return Parameter.of(name, PER_YEAR, typical, "volatility of " + of).atLeast(0).atMost(5);
  }
}
