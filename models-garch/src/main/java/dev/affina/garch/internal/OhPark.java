package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The component model of Oh and Park (2023).
 *
 * <pre>
 * y  = r + λh + √h Z
 * q' = ω + ρq + φ(Z − γ₂√h)²
 * h' = q' + β(h − q) + α(Z − γ₁√h)² − ω − αγ₁²h
 * </pre>
 *
 * <p>Its persistences are {@code β} and {@code ρ + φγ₂²}. As {@code ω} may be negative, it contains
 * {@link Cjow} in other coordinates, and nothing keeps {@code h} positive.
 */
@AutoService(ModelProvider.class)
public final class OhPark implements ModelProvider {

  private static final ParameterSpace PARAMETERS =
      ParameterSpace.of(
          Symbols.intercept("omega", "the long-run variance"),
          Symbols.reaction("alpha", "the short-run part"),
          Symbols.asymmetry("gamma1", "the short-run part"),
          Symbols.memory("beta", "the short-run part"),
          Symbols.reaction("phi", "the long-run variance"),
          Symbols.asymmetry("gamma2", "the long-run variance"),
          Symbols.memory("rho", "the long-run variance")
              .searchedAs(Symbols.leverage("phi", "gamma2")),
          Symbols.LAMBDA);

  @Override
  public String id() {
    return "op";
  }

  @Override
  public String description() {
    return "Long- and short-run variance components with squared news (Oh and Park 2023)";
  }

  @Override
  public ParameterSpace parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Parameters p) {
    double omega = p.get("omega");
    double gamma1 = p.get("gamma1");
    Equations model = new Equations();
    Term h = model.state("h");
    Term q = model.state("q");
    Shock z = model.returnShock(h);
    Term nextQ =
        Term.constant(omega).plus(p.get("rho"), q).plus(p.get("phi"), z.news(p.get("gamma2")));
    Term shortNews = z.news(gamma1).minus(gamma1 * gamma1, h);
    model.next(q, nextQ);
    model.next(
        h, nextQ.plus(p.get("beta"), h.minus(q)).plus(p.get("alpha"), shortNews).plus(-omega));
    return model.kernel(p.get("lambda"));
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    return CjowCoordinates.toOhPark(new Cjow().start(data, draw));
  }

  @Override
  public List<Nesting> nests() {
    return List.of(new Nesting(Cjow.ID, (cjow, start) -> CjowCoordinates.toOhPark(cjow)));
  }

  @Override
  public Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  @Override
  public Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  @Override
  public Optional<String> caveat() {
    return Optional.of(Cjow.CAVEAT);
  }
}
