package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.OptionalInt;

/**
 * A spot with a cost of carry {@code c} and a variance, under a {@link ShiftedCovariance}. The
 * drifts are:
 *
 * <pre>
 * ln S:  c − v/2
 * c:     μ₂ + κ₂₁ ln S − κ₂c + κ₂₃v
 * v:     κ₃(μ₃ − v)
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class Hughen extends SpotModel {

  private static final ShiftedCovariance COVARIANCE = new ShiftedCovariance(3);

  public Hughen() {
    super(
        "hughen-3f",
        "A spot with a random cost of carry and variance (Hughen 2010)",
        ParameterSpace.of(
                Rows.annual("mu2", 0.05, "constant in the carry's drift"),
                Rows.annual("kappa21", -0.01, "slope of that drift in the log spot"),
                Rows.speed("kappa2", 1.5, "the carry"),
                Rows.annual("kappa23", 0.1, "slope of its drift in the variance"),
                Rows.speed("kappa3", 2, "the variance"),
                Rows.annual("mu3", 0.12, "long-run variance"),
                Rows.premium("premium1", "the log spot"),
                Rows.premium("premium2", "the carry"))
            .and(COVARIANCE.parameters())
            .where(ShiftedCovariance.longRunAboveLeast("mu3")));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    return COVARIANCE
        .declare(new SpotSde("logSpot", "carry", "variance"), p)
        .drift(0, 1, 1)
        .drift(0, -0.5, 2)
        .drift(1, p.get("mu2"))
        .drift(1, p.get("kappa21"), 0)
        .drift(1, -p.get("kappa2"), 1)
        .drift(1, p.get("kappa23"), 2)
        .drift(2, p.get("kappa3") * p.get("mu3"))
        .drift(2, -p.get("kappa3"), 2)
        .premium(0, p.get("premium1"))
        .premium(1, p.get("premium2"));
  }

  /** The carry is the rate less the yield, and the variance starts nearly still. */
  @Override
  protected List<Nesting> smallerModels() {
    return List.of(
        new Nesting(
            SchwartzTwoFactor.ID,
            (two, start) -> {
              double spot = two.get("sigma1");
              double along = -two.get("rho") * two.get("sigma2") / spot;
              double across = Math.sqrt(1 - Math.pow(two.get("rho"), 2)) * two.get("sigma2") / spot;
              return start
                  .with("kappa2", two.get("kappa"))
                  .with("kappa21", 0)
                  .with("kappa23", 0)
                  .with(
                      "mu2",
                      two.get("kappa") * (two.get("r") - two.get("alpha")) + two.get("lambda"))
                  .with("mu3", spot * spot)
                  .with("premium1", two.get("mu") - two.get("r"))
                  .with("premium2", -two.get("lambda"))
                  .with("l21", along)
                  .with("l22", across)
                  .with("l31", start.get("l31") / 3)
                  .with("l32", start.get("l32") / 3)
                  .with("c11", spot / 2)
                  .with("c21", along * spot / 2)
                  .with("c22", across * spot / 2);
            }));
  }

  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(12);
  }
}
