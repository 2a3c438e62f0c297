package dev.affina.garch.internal;

import dev.affina.data.Observations;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The telescopic construction of Ballestra, D'Innocenzo and Tezza (2024), for any number of
 * components. The states run from the return's variance {@code x₁ = h} to the slowest, {@code xₙ}:
 *
 * <pre>
 * y   = r + λh + √h Z
 * xₙ' = ω + ρₙxₙ + αₙ(Z − γₙ√h)²
 * xᵢ' = xᵢ₊₁' + ρᵢ(xᵢ − xᵢ₊₁) + αᵢ[(Z − γᵢ√h)² − γᵢ²xᵢ₊₁]
 * </pre>
 *
 * <p>Every state stays positive if {@code ω, αᵢ, ρᵢ ≥ 0} and {@code ρᵢ + αᵢγᵢ² < ρᵢ₊₁}. The paper
 * omits {@code ρᵢ ≥ 0}, which the proof needs.
 */
abstract class PositiveComponents implements ModelProvider {

  /** The names that a model gives to one component's state and parameters. */
  record Component(String role, String state, String alpha, String gamma, String rho) {

    Factor in(Parameters p) {
      return new Factor(p.get(alpha), p.get(gamma), p.get(rho));
    }

    Parameters set(Parameters p, Factor factor) {
      return p.with(alpha, factor.alpha()).with(gamma, factor.gamma()).with(rho, factor.memory());
    }

    /** Switches this component off, leaving it a draw of start's that is faster than a limit. */
    Parameters silenced(Parameters p, double memoryLimit) {
      return p.with(alpha, 0).with(rho, Math.min(p.get(rho), 0.99) * memoryLimit);
    }
  }

  private final List<Component> components;
  private final ParameterSpace parameters;

  /** Takes the components from the fastest to the slowest. */
  PositiveComponents(Component... fastestFirst) {
    components = List.of(fastestFirst);
    List<Parameter> table = new ArrayList<>();
    table.add(Symbols.intercept("omega", slowest().role()).atLeast(0));
    for (Component component : components) {
      table.add(Symbols.reaction(component.alpha(), component.role()));
      table.add(Symbols.asymmetry(component.gamma(), component.role()));
      table.add(
          Symbols.memory(component.rho(), component.role())
              .atLeast(0)
              .searchedAs(Symbols.leverage(component.alpha(), component.gamma())));
    }
    table.add(Symbols.LAMBDA);
    ParameterSpace space = ParameterSpace.of(table);
    for (int i = 1; i < components.size(); i++) {
      space = space.where(ordering(components.get(i - 1), components.get(i)));
    }
    parameters = space;
  }

  @Override
  public final ParameterSpace parameters() {
    return parameters;
  }

  @Override
  public final Kernel kernel(Parameters p) {
    Equations model = new Equations();
    List<Term> x = new ArrayList<>();
    components.forEach(component -> x.add(model.state(component.state())));
    Shock z = model.returnShock(x.get(0));

    int last = components.size() - 1;
    Factor slow = slowest().in(p);
    Term next =
        Term.constant(p.get("omega"))
            .plus(slow.memory(), x.get(last))
            .plus(slow.alpha(), z.news(slow.gamma()));
    model.next(x.get(last), next);
    for (int i = last - 1; i >= 0; i--) {
      Factor own = components.get(i).in(p);
      Term slower = x.get(i + 1);
      Term news = z.news(own.gamma()).minus(own.gamma() * own.gamma(), slower);
      next = next.plus(own.memory(), x.get(i).minus(slower)).plus(own.alpha(), news);
      model.next(x.get(i), next);
    }
    return model.kernel(p.get("lambda"));
  }

  @Override
  public final Parameters start(Observations data, Draw draw) {
    Parameters start = Parameters.empty().with("omega", 0).with("lambda", Factor.premium(data));
    double persistence = Factor.drawSlow(draw);
    double unexplained = data.variance();
    for (int i = components.size() - 1; i >= 0; i--) {
      double mean = unexplained * draw.between(0.3, 0.95);
      Factor factor = Factor.draw(draw, persistence, i == components.size() - 1 ? mean : mean / 4);
      start = components.get(i).set(start, factor);
      unexplained -= mean;
      persistence = factor.memory() * (1 - draw.logBetween(0.01, 0.8));
    }
    return start;
  }

  @Override
  public final Optional<String> varianceIntercept() {
    return Optional.of("omega");
  }

  @Override
  public final Map<String, Double> heldInCalibration() {
    return Symbols.RISK_NEUTRAL;
  }

  /**
   * The paper's equation (16) shifts {@code γ} in the term {@code −αγ²q} too, although a change of
   * measure leaves that term alone. It amounts to the same model at shifted parameters.
   */
  @Override
  public final Map<String, Function<Parameters, Kernel>> riskNeutralForms() {
    return Map.of(
        "printed",
        p -> {
          Parameters shifted = p.with("lambda", -0.5);
          for (Component component : components) {
            shifted =
                shifted.with(component.gamma(), p.get(component.gamma()) + p.get("lambda") + 0.5);
          }
          return kernel(shifted);
        });
  }

  private Component slowest() {
    return components.get(components.size() - 1);
  }

  private static Constraint ordering(Component fast, Component slow) {
    return new Constraint(
        "order-" + fast.state() + "-" + slow.state(),
        fast.rho() + " + " + fast.alpha() + " * " + fast.gamma() + "^2 < " + slow.rho(),
        p -> p.get(slow.rho()) - fast.in(p).persistence());
  }
}
