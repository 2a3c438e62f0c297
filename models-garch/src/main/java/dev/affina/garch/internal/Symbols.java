package dev.affina.garch.internal;

import static dev.affina.model.Unit.NONE;
import static dev.affina.model.Unit.PER_VOLATILITY;
import static dev.affina.model.Unit.VARIANCE;

import dev.affina.model.Parameter;
import dev.affina.model.SearchVariable;
import java.util.Map;

/** The roles that parameters play in every affine model, with their units and typical sizes. */
final class Symbols {

  static final Parameter LAMBDA =
      Parameter.of("lambda", PER_VOLATILITY, 0.03, "excess return per unit of variance");

  /** Options see only {@code γ + λ}, so a calibration estimates the risk-neutral parameters. */
  static final Map<String, Double> RISK_NEUTRAL = Map.of("lambda", -0.5);

  private Symbols() {}

  static Parameter intercept(String name, String of) {
    return Parameter.of(name, VARIANCE, 0.01, "intercept of " + of);
  }

  static Parameter reaction(String name, String of) {
    return Parameter.of(name, VARIANCE, 0.02, "reaction of " + of + " to news").atLeast(0);
  }

  static Parameter asymmetry(String name, String of) {
    return Parameter.of(
        name, PER_VOLATILITY, 1.5, "asymmetry of " + of + "; positive if falls raise it");
  }

  static Parameter memory(String name, String of) {
    return Parameter.of(name, NONE, 0.5, "memory of " + of);
  }

  /** The persistence that a news term adds to its variance's own memory. */
  static SearchVariable leverage(String alpha, String gamma) {
    return (p, data) -> p.get(alpha) * p.get(gamma) * p.get(gamma);
  }
}
