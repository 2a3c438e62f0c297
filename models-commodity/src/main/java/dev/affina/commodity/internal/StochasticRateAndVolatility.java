package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.Constraint;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Section 4.2 of Tezza's thesis. The log spot drifts at {@code r − δ − v/2}; the yield, the rate
 * and the variance each revert; and the covariance is {@code Ω₀ + Ω₁v}. Names with "Hat" are the
 * physical drift's, in which {@code μ̂₁} replaces the rate.
 *
 * <p>{@code Ω₀} has a zero corner, so the covariance is valid only above some least variance. That
 * must lie below the long-run variance under both measures.
 */
@AutoService(ModelProvider.class)
public final class StochasticRateAndVolatility extends SpotModel {

  private static final List<String> STATES = List.of("logSpot", "yield", "rate", "variance");
  private static final int VARIANCE = 3;

  /** The least valid variance is ill-conditioned where the correlations are nearly singular. */
  private static final double MARGIN = 0.005;

  public StochasticRateAndVolatility() {
    super("srv-4f", "A spot with a random yield, rate and variance (Tezza's thesis)", table());
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    SpotSde model =
        new SpotSde(STATES.toArray(String[]::new))
            .rate(2)
            .drift(0, -1, 1)
            .drift(0, 1, 2)
            .drift(0, -0.5, VARIANCE)
            .premium(0, p.get("mu1Hat"))
            .premium(0, -1, 2);
    double[][] constant = constant(p);
    double[][] scaled = scaled(p);
    for (int i = 0; i < 4; i++) {
      for (int j = i; j < 4; j++) {
        model.covariance(i, j, constant[i][j]).covariance(i, j, scaled[i][j], VARIANCE);
      }
    }
    for (int i = 1; i < 4; i++) {
      double kappa = p.get("kappa" + (i + 1));
      double push = kappa * p.get("mu" + (i + 1));
      double physical = p.get("kappa" + (i + 1) + "Hat");
      model
          .drift(i, push)
          .drift(i, -kappa, i)
          .premium(i, physical * p.get("mu" + (i + 1) + "Hat") - push)
          .premium(i, kappa - physical, i);
    }
    return model.leastWhereValid(VARIANCE);
  }

  @Override
  protected List<Nesting> smallerModels() {
    return List.of(new Nesting(SchwartzThreeFactor.ID, StochasticRateAndVolatility::embed));
  }

  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(10);
  }

  /** A constant variance is a saddle point, so the start lets it move a little. */
  private static Parameters embed(Parameters three, Parameters start) {
    double spot = three.get("sigma1");
    double kappa = Math.max(1e-3, three.get("kappa"));
    double rho14 = start.get("rho14");
    return start
        .with("kappa2", kappa)
        .with("kappa2Hat", kappa)
        .with("mu2", three.get("alpha") - three.get("lambda") / kappa)
        .with("mu2Hat", three.get("alpha"))
        .with("kappa3", three.get("a"))
        .with("kappa3Hat", three.get("a"))
        .with("mu3", three.get("m"))
        .with("mu3Hat", three.get("m"))
        .with("mu1Hat", three.get("mu") + three.get("m"))
        .with("mu4", spot * spot)
        .with("mu4Hat", spot * spot)
        .with("sigma2", three.get("sigma2") / spot)
        .with("sigma3", three.get("sigma3") / spot)
        .with("rho12", three.get("rho12"))
        .with("rho13", three.get("rho13"))
        .with("rho23", three.get("rho23"))
        .with("rho24", rho14 * three.get("rho12"))
        .with("rho34", rho14 * three.get("rho13"))
        .with("s12", 0)
        .with("s13", 0)
        .with("s23", 0)
        .with("s22", 0.05 * Math.pow(three.get("sigma2"), 2))
        .with("s33", 0.05 * Math.pow(three.get("sigma3"), 2));
  }

  private static double[][] constant(Parameters p) {
    return new double[][] {
      {0, p.get("s12"), p.get("s13"), 0},
      {p.get("s12"), p.get("s22"), p.get("s23"), 0},
      {p.get("s13"), p.get("s23"), p.get("s33"), 0},
      new double[4]
    };
  }

  private static double[][] scaled(Parameters p) {
    return Rows.covariance(p, 1, p.get("sigma2"), p.get("sigma3"), p.get("sigma4"));
  }

  private static double validityAt(Parameters p, String longRun) {
    double variance = p.get(p.names().contains(longRun) ? longRun : "mu4");
    double[][] sum = constant(p);
    double[][] scaled = scaled(p);
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        sum[i][j] += variance * scaled[i][j];
      }
    }
    return SpotSde.validity(sum);
  }

  private static ParameterSpace table() {
    List<Parameter> table = new ArrayList<>();
    double[] speeds = {0, 2, 0.4, 2};
    double[] volatilities = {1, 1, 0.1, 0.3};
    for (String measure : List.of("", "Hat")) {
      for (int i = 1; i < 4; i++) {
        String state = "the " + STATES.get(i) + (measure.isEmpty() ? "" : ", physically,");
        Parameter speed = Rows.speed("kappa" + (i + 1) + measure, speeds[i], state);
        Parameter level =
            Rows.annual(
                "mu" + (i + 1) + measure,
                i == VARIANCE ? 0.12 : 0.05,
                "level to which " + state + " reverts");
        Stream.of(speed, i == VARIANCE ? level.atLeast(1e-6) : level)
            .map(row -> measure.isEmpty() ? row : row.optional())
            .forEach(table::add);
      }
    }
    table.add(Rows.annual("mu1Hat", 0.1, "the spot's expected total return").optional());
    for (int i = 1; i < 4; i++) {
      table.add(
          Rows.volatility(
                  "sigma" + (i + 1), volatilities[i], "the " + STATES.get(i) + ", over the spot's")
              .atLeast(1e-6));
    }
    for (int i = 0; i < 4; i++) {
      for (int j = i + 1; j < 4; j++) {
        table.add(
            Rows.correlation(
                "rho" + (i + 1) + (j + 1),
                i + j == 1 ? 0.4 : -0.15,
                STATES.get(i) + " and " + STATES.get(j) + " in the scaled covariance"));
      }
    }
    table.add(Rows.annual("s12", 0.005, "constant covariance of spot and yield"));
    table.add(Rows.annual("s13", 0.001, "constant covariance of spot and rate"));
    table.add(Rows.annual("s22", 0.03, "constant variance of the yield"));
    table.add(Rows.annual("s23", 0.001, "constant covariance of yield and rate"));
    table.add(Rows.annual("s33", 0.001, "constant variance of the rate"));
    return ParameterSpace.of(table)
        .where(
            new Constraint(
                "correlations",
                "the correlation matrix is positive definite, with eigenvalues above 0.005",
                p -> SpotSde.validity(Rows.covariance(p, 1, 1, 1, 1)) - MARGIN))
        .where(
            new Constraint(
                "covariance",
                "the covariance is valid at the long-run variance",
                p -> validityAt(p, "mu4")))
        .where(
            new Constraint(
                "physical-covariance",
                "the covariance is valid at the physical long-run variance",
                p -> validityAt(p, "mu4Hat")));
  }
}
