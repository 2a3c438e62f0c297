package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.Constraint;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.List;

/**
 * {@link SchwartzTwoFactor} with the rate {@code dr = a(m − r) dt + σ₃ dZ₃}. The spot's physical
 * drift adds {@code μ}.
 */
@AutoService(ModelProvider.class)
public final class SchwartzThreeFactor extends SpotModel {

  static final String ID = "schwartz-3f";

  public SchwartzThreeFactor() {
    super(
        ID,
        "A spot with a convenience yield and a Gaussian rate (Schwartz 1997)",
        ParameterSpace.of(
                Rows.speed("kappa", 2, "the yield"),
                Rows.annual("alpha", 0.05, "long-run yield"),
                Rows.annual("lambda", 0.05, "price of the yield's risk"),
                Rows.volatility("sigma1", 0.35, "the spot"),
                Rows.volatility("sigma2", 0.4, "the yield"),
                Rows.volatility("sigma3", 0.05, "the rate"),
                Rows.speed("a", 0.4, "the rate"),
                Rows.annual("m", 0.03, "long-run rate"),
                Rows.correlation("rho12", 0.4, "the spot and the yield"),
                Rows.correlation("rho13", -0.3, "the spot and the rate"),
                Rows.correlation("rho23", 0.1, "the yield and the rate"),
                Rows.premium("mu", "the log spot"))
            .where(
                new Constraint(
                    "correlations",
                    "the correlation matrix is positive definite",
                    p -> SpotSde.validity(Rows.covariance(p, 1, 1, 1)))));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double[][] covariance = Rows.covariance(p, p.get("sigma1"), p.get("sigma2"), p.get("sigma3"));
    SpotSde model =
        new SpotSde("logSpot", "yield", "rate")
            .rate(2)
            .drift(0, -covariance[0][0] / 2)
            .drift(0, -1, 1)
            .drift(0, 1, 2)
            .drift(1, p.get("kappa") * p.get("alpha") - p.get("lambda"))
            .drift(1, -p.get("kappa"), 1)
            .drift(2, p.get("a") * p.get("m"))
            .drift(2, -p.get("a"), 2)
            .premium(0, p.get("mu"))
            .premium(1, p.get("lambda"));
    for (int i = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        model.covariance(i, j, covariance[i][j]);
      }
    }
    return model;
  }

  /** A rate without noise is a saddle point, so the start gives it some. */
  @Override
  protected List<Nesting> smallerModels() {
    return List.of(
        new Nesting(
            SchwartzTwoFactor.ID,
            (two, start) -> {
              Parameters p =
                  start
                      .with("m", two.get("r"))
                      .with("mu", two.get("mu") - two.get("r"))
                      .with("rho12", two.get("rho"))
                      .with("rho23", two.get("rho") * start.get("rho13"));
              for (String name : List.of("kappa", "alpha", "lambda", "sigma1", "sigma2")) {
                p = p.with(name, two.get(name));
              }
              return p;
            }));
  }
}
