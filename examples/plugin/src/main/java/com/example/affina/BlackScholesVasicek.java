package com.example.affina;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.Sde;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.Map;

/**
 * An affine diffusion: a constant volatility with a Gaussian short rate (Rabinovitch 1989).
 *
 * <pre>
 * dS/S = r dt + σ dW
 * dr   = κ(θ − r) dt + η dZ     corr(W, Z) = ρ
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class BlackScholesVasicek implements ModelProvider {
  private static final Unit PER_YEAR = new Unit("per year", data -> 1);
  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Parameter.of("sigma", PER_YEAR, 0.2, "volatility of the price").atLeast(0.001),
          Parameter.of("r0", PER_YEAR, 0.03, "today's short rate"),
          Parameter.of("kappa", PER_YEAR, 0.5, "speed at which the rate reverts").atLeast(0),
          Parameter.of("theta", PER_YEAR, 0.03, "long-run rate"),
          Parameter.of("eta", PER_YEAR, 0.015, "volatility of the rate").atLeast(0),
          Parameter.of("rho", Unit.NONE, -0.3, "correlation of the price and the rate")
              .atLeast(-1)
              .atMost(1));

  @Override
  public String id() {
    return "black-scholes-vasicek";
  }

  @Override
  public String description() {
    return "Constant volatility with a Gaussian rate (Rabinovitch 1989)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    double rho = p.get("rho");
    Sde model = new Sde();
    int r = model.rate("r", p.get("r0"));
    model.drift(r, p.get("kappa") * p.get("theta")).drift(r, -p.get("kappa"), r);
    model.noise().movesPrice(p.get("sigma") * rho).moves(r, p.get("eta"));
    model.noise().movesPrice(p.get("sigma") * Math.sqrt(1 - rho * rho));
    return model.kernel();
  }

  /** In a fit to an index and a yield the rate is observed, so the model starts from the last. */
  @Override
  public Map<String, Double> heldInFit(Observations data) {
    return data instanceof Returns returns
        ? Map.of("r0", returns.nextRate() * Returns.STEPS_PER_YEAR)
        : Map.of();
  }
}
