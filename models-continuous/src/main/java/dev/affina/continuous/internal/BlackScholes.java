package dev.affina.continuous.internal;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.Sde;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;

/** {@code dS/S = r dt + σ dW}: the benchmark of every paper. */
@AutoService(ModelProvider.class)
public final class BlackScholes implements ModelProvider {

  static final String ID = "black-scholes";

  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(Parameter.of("sigma", Annual.VOLATILITY, 1, "volatility").atLeast(0));

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Constant volatility (Black and Scholes 1973)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Sde model = new Sde();
    model.noise().movesPrice(p.get("sigma"));
    return model.kernel();
  }
}
