package dev.affina.continuous.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.Sde;
import dev.affina.kernel.Kernel;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.model.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The diffusion limit of two-factor GARCH, equation (2.7) of Tezza's thesis:
 *
 * <pre>
 * dS/S = r dt + √v₁ dW₁ + √v₂ dW₂            corr(Wⱼ, Zⱼ) = ρⱼ
 * dvᵢ  = (mᵢ − Σⱼ κᵢⱼvⱼ) dt + Σⱼ σᵢⱼ√vⱼ dZⱼ
 * </pre>
 *
 * <p>In the limit each {@code ρ} is ±1. With {@code σ₁₂} or {@code σ₂₁} positive, a variance can
 * turn negative.
 */
@AutoService(ModelProvider.class)
public final class TwoFactorVolatility implements ModelProvider {

  private static final ParameterSpace PARAMETERS = table();

  @Override
  public String id() {
    return "two-factor-sv";
  }

  @Override
  public String description() {
    return "Two square-root variances: the diffusion limit of garch-2f (Tezza's thesis)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    Sde model = new Sde();
    int[] v = {model.state("v1", p.get("v1")), model.state("v2", p.get("v2"))};
    for (int j = 1; j <= 2; j++) {
      double rho = p.get("rho" + j);
      model
          .drift(v[j - 1], p.get("m" + j))
          .drift(v[0], -p.get("kappa1" + j), v[j - 1])
          .drift(v[1], -p.get("kappa2" + j), v[j - 1]);
      model
          .noise(v[j - 1])
          .movesPrice(rho)
          .moves(v[0], p.get("sigma1" + j))
          .moves(v[1], p.get("sigma2" + j));
      model.noise(v[j - 1]).movesPrice(Math.sqrt(1 - rho * rho));
    }
    return model.kernel();
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    Parameters start = Parameters.of(heldInCalibration());
    for (int i = 1; i <= 2; i++) {
      Parameters heston = HestonFamily.varianceStart(data, draw);
      start = factor(start, i, heston.with("kappa", heston.get("kappa") * (i == 1 ? 0.3 : 3)), 0.5);
    }
    return start;
  }

  @Override
  public List<Nesting> nests() {
    return List.of(
        new Nesting(
            Heston.ID, (heston, start) -> factor(start, 1, heston, 1).with("v2", 0).with("m2", 0)));
  }

  /** Options barely show the cross terms, and without them the transform has a closed form. */
  @Override
  public Map<String, Double> heldInCalibration() {
    return Map.of("kappa12", 0.0, "kappa21", 0.0, "sigma12", 0.0, "sigma21", 0.0);
  }

  /** The limit of the risk-neutral GARCH dynamics, in annual units. */
  @Override
  public Optional<Parameters> convert(String model, Parameters values, State state) {
    if (!model.startsWith("garch-2f")) {
      return Optional.empty();
    }
    Map<String, Double> garch = values.toMap();
    double year = Returns.STEPS_PER_YEAR;
    Parameters p = Parameters.empty();
    for (int i = 1; i <= 2; i++) {
      double drift = values.get("omega" + i);
      for (int j = 1; j <= 2; j++) {
        double alpha = garch.getOrDefault("alpha" + i + j, 0.0);
        double gamma = values.get("gamma" + j) + values.get("lambda") + 0.5;
        drift += alpha;
        p =
            p.with(
                    "kappa" + i + j,
                    year
                        * ((i == j ? 1 : 0)
                            - garch.getOrDefault("beta" + i + j, 0.0)
                            - alpha * gamma * gamma))
                .with("sigma" + i + j, 2 * year * alpha * Math.abs(gamma))
                .with("rho" + j, gamma > 0 ? -1 : 1);
      }
      p = p.with("v" + i, year * state.get("v" + i)).with("m" + i, year * year * drift);
    }
    return Optional.of(p);
  }

  @Override
  public Optional<String> caveat() {
    return Optional.of(
        "With sigma12 or sigma21 above zero, this model lets a variance turn negative.");
  }

  private static Parameters factor(Parameters p, int i, Parameters heston, double share) {
    return p.with("v" + i, share * heston.get("v0"))
        .with("m" + i, share * heston.get("kappa") * heston.get("theta"))
        .with("kappa" + i + i, heston.get("kappa"))
        .with("sigma" + i + i, heston.get("sigma"))
        .with("rho" + i, heston.get("rho"));
  }

  private static ParameterSpace table() {
    List<Parameter> table = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      table.add(Parameter.of("v" + i, Annual.VARIANCE, 0.5, "today's variance " + i).atLeast(0));
      table.add(Parameter.of("m" + i, Annual.VARIANCE, 1, "constant in its drift").atLeast(0));
      for (int j = 1; j <= 2; j++) {
        Parameter kappa =
            Parameter.of(
                "kappa" + i + j,
                Annual.RATE,
                i == j ? 2 : -0.5,
                "pull of variance " + j + " on it");
        table.add(i == j ? kappa : kappa.atMost(0));
        table.add(
            Parameter.of(
                    "sigma" + i + j, Unit.NONE, 0.5, "its loading on the noise of variance " + j)
                .atLeast(0));
      }
      table.add(
          Parameter.of("rho" + i, Unit.NONE, -0.5, "correlation of that noise and the price's")
              .atLeast(-1)
              .atMost(1));
    }
    return ParameterSpace.of(table);
  }
}
