package dev.affina.garch.internal;

import dev.affina.data.Observations;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Term;
import dev.affina.model.Condition;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The two-factor GARCH of Tezza's thesis: two shocks in the return, each with its own variance.
 *
 * <pre>
 * y   = r + λ(v₁ + v₂) + √v₁ Z₁ + √v₂ Z₂
 * vᵢ' = ωᵢ + Σⱼ βᵢⱼvⱼ + αᵢⱼ(Zⱼ − γⱼ√vⱼ)²
 * </pre>
 *
 * <p>The nested forms drop the cross terms of the matrices that their ids name.
 */
abstract class TwoFactor implements ModelProvider {

  private static final String[] OMEGA = {"omega1", "omega2"};
  private static final String[] GAMMA = {"gamma1", "gamma2"};
  private static final String[][] ALPHA = {{"alpha11", "alpha12"}, {"alpha21", "alpha22"}};
  private static final String[][] BETA = {{"beta11", "beta12"}, {"beta21", "beta22"}};
  private static final String[] STATE = {"v1", "v2"};

  private final boolean crossAlpha;
  private final boolean crossBeta;
  private final ParameterSpace parameters;

  TwoFactor(boolean crossAlpha, boolean crossBeta) {
    this.crossAlpha = crossAlpha;
    this.crossBeta = crossBeta;
    List<Parameter> table = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      table.add(Symbols.intercept(OMEGA[i], STATE[i]).atLeast(0));
    }
    for (int[] cell : cells(crossAlpha)) {
      table.add(
          Parameter.of(
                  ALPHA[cell[0]][cell[1]],
                  Unit.VARIANCE,
                  0.01,
                  "reaction of " + STATE[cell[0]] + " to the news of " + STATE[cell[1]])
              .atLeast(0));
    }
    for (int[] cell : cells(crossBeta)) {
      table.add(
          Parameter.of(
                  BETA[cell[0]][cell[1]],
                  Unit.NONE,
                  cell[0] == cell[1] ? 0.5 : 0.1,
                  "weight of " + STATE[cell[1]] + " in the next " + STATE[cell[0]])
              .atLeast(0)
              .searchedAs(
                  (p, data) -> alpha(p, cell[0], cell[1]) * Math.pow(p.get(GAMMA[cell[1]]), 2)));
    }
    for (int i = 0; i < 2; i++) {
      table.add(Symbols.asymmetry(GAMMA[i], "the news of " + STATE[i]));
    }
    table.add(Symbols.LAMBDA);
    parameters = ParameterSpace.of(table);
  }

  @Override
  public final String id() {
    return id(crossAlpha, crossBeta);
  }

  @Override
  public final String description() {
    String coupling =
        crossAlpha && crossBeta
            ? "coupled through news and memory"
            : crossAlpha
                ? "coupled through news"
                : crossBeta ? "coupled through memory" : "uncoupled";
    return "Two shocks with their own variances, " + coupling + " (Tezza's thesis)";
  }

  @Override
  public final ParameterSpace parameters() {
    return parameters;
  }

  @Override
  public final Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term[] v = {model.state(STATE[0]), model.state(STATE[1])};
    Term[] news = {
      model.returnShock(v[0]).news(p.get(GAMMA[0])), model.returnShock(v[1]).news(p.get(GAMMA[1]))
    };
    for (int i = 0; i < 2; i++) {
      Term next = Term.constant(p.get(OMEGA[i]));
      for (int j = 0; j < 2; j++) {
        next = next.plus(beta(p, i, j), v[j]).plus(alpha(p, i, j), news[j]);
      }
      model.next(v[i], next);
    }
    return model.kernel(p.get("lambda"));
  }

  @Override
  public final Parameters start(Observations data, Draw draw) {
    double share = draw.between(0.2, 0.8);
    double slow = 1 - draw.logBetween(0.002, 0.05);
    double[] persistence = {slow, slow * (1 - draw.logBetween(0.02, 0.5))};
    double[] mean = {share * data.variance(), (1 - share) * data.variance()};
    Parameters start = Parameters.empty().with("lambda", Factor.premium(data));
    for (int i = 0; i < 2; i++) {
      Factor factor = Factor.draw(draw, persistence[i], mean[i]);
      double spill = 0.5 * (1 - slow) * draw.next();
      start =
          set(start, i, factor)
              .with(OMEGA[i], 0)
              .with(ALPHA[1 - i][i], spill * factor.alpha())
              .with(BETA[1 - i][i], spill * (1 - persistence[i]));
    }
    return own(start);
  }

  @Override
  public final List<Nesting> nests() {
    List<Nesting> nests = new ArrayList<>();
    if (crossAlpha) {
      nests.add(new Nesting(id(false, crossBeta), (nested, start) -> own(nested)));
    }
    if (crossBeta) {
      nests.add(new Nesting(id(crossAlpha, false), (nested, start) -> own(nested)));
    }
    return nests.isEmpty()
        ? List.of(new Nesting(HestonNandi.ID, this::withoutSecondFactor))
        : nests;
  }

  /** The factors enter alike, so the more persistent one comes first. */
  @Override
  public final Parameters canonical(Parameters p) {
    if (factor(p, 0).persistence() >= factor(p, 1).persistence()) {
      return p;
    }
    Map<String, Double> swapped = p.toMap();
    swapped.replaceAll(
        (name, value) -> p.get(name.replace('1', '#').replace('2', '1').replace('#', '2')));
    return Parameters.of(swapped);
  }

  /** Together these are sufficient for geometric ergodicity (the thesis's Theorem 2.1). */
  @Override
  public final List<Condition> conditions(Parameters p) {
    double radius = kernel(p).spectralRadius();
    double halfGap = (beta(p, 0, 0) - beta(p, 1, 1)) / 2;
    double betaRadius =
        (beta(p, 0, 0) + beta(p, 1, 1)) / 2
            + Math.sqrt(Math.max(0, halfGap * halfGap + beta(p, 0, 1) * beta(p, 1, 0)));
    double determinant = alpha(p, 0, 0) * alpha(p, 1, 1) - alpha(p, 0, 1) * alpha(p, 1, 0);
    return List.of(
        new Condition("ergodicity: spectral radius of M < 1", radius, radius < 1),
        new Condition("ergodicity: spectral radius of beta < 1", betaRadius, betaRadius < 1),
        new Condition("ergodicity: det(alpha) is not 0", determinant, determinant != 0));
  }

  @Override
  public final Optional<String> varianceIntercept() {
    return Optional.of(OMEGA[0]);
  }

  @Override
  public final Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  /** A variance may not be zero, so the second one is made constant and negligible. */
  private Parameters withoutSecondFactor(Parameters hestonNandi, Parameters start) {
    return set(start, 0, Factor.of(hestonNandi))
        .with(OMEGA[0], hestonNandi.get("omega"))
        .with(OMEGA[1], 1e-12 * (hestonNandi.get("omega") + hestonNandi.get("alpha")))
        .with(ALPHA[1][1], 0)
        .with("lambda", hestonNandi.get("lambda"));
  }

  /** This form's parameters out of another form's, with zero for the missing cross terms. */
  private Parameters own(Parameters other) {
    Map<String, Double> values = other.toMap();
    return Parameters.of(
        parameters.names(),
        parameters.names().stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray());
  }

  private double alpha(Parameters p, int i, int j) {
    return i == j || crossAlpha ? p.get(ALPHA[i][j]) : 0;
  }

  private double beta(Parameters p, int i, int j) {
    return i == j || crossBeta ? p.get(BETA[i][j]) : 0;
  }

  private static Factor factor(Parameters p, int i) {
    return new Factor(p.get(ALPHA[i][i]), p.get(GAMMA[i]), p.get(BETA[i][i]));
  }

  private static Parameters set(Parameters p, int i, Factor factor) {
    return p.with(ALPHA[i][i], factor.alpha())
        .with(GAMMA[i], factor.gamma())
        .with(BETA[i][i], factor.memory());
  }

  private static int[][] cells(boolean cross) {
    return cross ? new int[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}} : new int[][] {{0, 0}, {1, 1}};
  }

  private static String id(boolean crossAlpha, boolean crossBeta) {
    return "garch-2f" + (crossAlpha ? "" : "-alpha") + (crossBeta ? "" : "-beta");
  }
}
