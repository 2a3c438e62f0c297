package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A log spot that reverts to a moving level {@code θ}, with a carry {@code q} and a variance, under
 * a {@link ShiftedCovariance}. The drifts are:
 *
 * <pre>
 * ln S:  κ₁(θ − ln S) − q + κ₁₄v
 * θ:     μ₂
 * q:     κ₃(μ₃ − q)
 * v:     κ₄(μ₄ − v)
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class SchoeneSpinler extends SpotModel {

  private static final ShiftedCovariance COVARIANCE = new ShiftedCovariance(4);

  public SchoeneSpinler() {
    super(
        "schoene-spinler-4f",
        "A spot that reverts to a moving level, with a random carry and variance (Schoene and"
            + " Spinler 2017)",
        ParameterSpace.of(
                Rows.speed("kappa1", 0.8, "the log spot"),
                Rows.annual("kappa14", -0.5, "slope of its drift in the variance"),
                Rows.annual("mu2", 0.02, "drift of the level"),
                Rows.speed("kappa3", 4, "the carry"),
                Rows.annual("mu3", 0.03, "long-run carry"),
                Rows.speed("kappa4", 2, "the variance"),
                Rows.annual("mu4", 0.12, "long-run variance"),
                Rows.premium("premium1", "the log spot"),
                Rows.premium("premium2", "the level"),
                Rows.premium("premium3", "the carry"))
            .and(COVARIANCE.parameters())
            .where(ShiftedCovariance.longRunAboveLeast("mu4")));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    return COVARIANCE
        .declare(new SpotSde("logSpot", "level", "carry", "variance"), p)
        .logPrice(1)
        .drift(0, -p.get("kappa1"), 0)
        .drift(0, p.get("kappa1"), 1)
        .drift(0, -1, 2)
        .drift(0, p.get("kappa14"), 3)
        .drift(1, p.get("mu2"))
        .drift(2, p.get("kappa3") * p.get("mu3"))
        .drift(2, -p.get("kappa3"), 2)
        .drift(3, p.get("kappa4") * p.get("mu4"))
        .drift(3, -p.get("kappa4"), 3)
        .premium(0, p.get("premium1"))
        .premium(1, p.get("premium2"))
        .premium(2, p.get("premium3"));
  }

  /** The long-run carry only shifts the level, so no data can tell the two apart. */
  @Override
  public Map<String, Double> heldInFit(Observations data) {
    return Map.of("mu3", 0.0);
  }

  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(12);
  }
}
