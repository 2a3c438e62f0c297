package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.List;

/**
 * {@link PositiveComponents} with two components, in the symbols of {@link Cjow}.
 *
 * <pre>
 * q' = ω + ρq + φ(Z − γ₂√h)²
 * h' = q' + β(h − q) + α[(Z − γ₁√h)² − γ₁²q]
 * </pre>
 */
@AutoService(ModelProvider.class)
public final class Cpc extends PositiveComponents {

  static final String ID = "cpc";
  static final Component SHORT =
      new Component("the short-run part", "h", "alpha", "gamma1", "beta");
  static final Component LONG = new Component("the long-run variance", "q", "phi", "gamma2", "rho");

  public Cpc() {
    super(SHORT, LONG);
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Two variance components that stay positive (Ballestra, D'Innocenzo and Tezza 2024)";
  }

  @Override
  public List<Nesting> nests() {
    return List.of(new Nesting(HestonNandi.ID, Cpc::withoutShortRun));
  }

  private static Parameters withoutShortRun(Parameters hestonNandi, Parameters start) {
    Factor factor = Factor.of(hestonNandi);
    return LONG.set(SHORT.silenced(start, factor.memory()), factor)
        .with("omega", hestonNandi.get("omega"))
        .with("lambda", hestonNandi.get("lambda"));
  }
}
