package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.List;

/**
 * {@link PositiveComponents} with three components.
 *
 * <pre>
 * q' = ω + ρ₃q + α₃(Z − γ₃√h)²
 * p' = q' + ρ₂(p − q) + α₂[(Z − γ₂√h)² − γ₂²q]
 * h' = p' + ρ₁(h − p) + α₁[(Z − γ₁√h)² − γ₁²p]
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class Cpc3 extends PositiveComponents {

  private static final Component SHORT =
      new Component("the short-run part", "h", "alpha1", "gamma1", "rho1");
  private static final Component MEDIUM =
      new Component("the medium-run part", "p", "alpha2", "gamma2", "rho2");
  private static final Component LONG =
      new Component("the long-run variance", "q", "alpha3", "gamma3", "rho3");

  public Cpc3() {
    super(SHORT, MEDIUM, LONG);
  }

  @Override
  public String id() {
    return "cpc3";
  }

  @Override
  public String description() {
    return "Three variance components that stay positive (Ballestra, D'Innocenzo and Tezza 2024)";
  }

  @Override
  public List<Nesting> nests() {
    return List.of(
        new Nesting(Cpc.ID, Cpc3::withoutMediumRun), new Nesting(Cpc.ID, Cpc3::withoutShortRun));
  }

  private static Parameters withoutMediumRun(Parameters cpc, Parameters start) {
    Factor fast = Cpc.SHORT.in(cpc);
    double between = (fast.persistence() + Cpc.LONG.in(cpc).memory()) / 2;
    return SHORT.set(withLongRun(cpc, start), fast).with("alpha2", 0).with("rho2", between);
  }

  private static Parameters withoutShortRun(Parameters cpc, Parameters start) {
    Factor fast = Cpc.SHORT.in(cpc);
    return MEDIUM.set(SHORT.silenced(withLongRun(cpc, start), fast.memory()), fast);
  }

  private static Parameters withLongRun(Parameters cpc, Parameters start) {
    return LONG.set(start, Cpc.LONG.in(cpc))
        .with("omega", cpc.get("omega"))
        .with("lambda", cpc.get("lambda"));
  }
}
