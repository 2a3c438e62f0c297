package dev.affina.diffusion;

import java.util.Map;

/** The law of a diffusion at one horizon, without discounting. */
public interface Distribution {

  /** {@code E[S_T^power]}, which is infinite past the moment's explosion time. */
  double moment(double power);

  /** The density of the log return {@code ln(S_T/S₀)}. */
  default double density(double logReturn) {
    return density(logReturn, Map.of());
  }

  /** The joint density of the log return and of the named factors, such as "r", or "v" and "r". */
  double density(double logReturn, Map<String, Double> factors);
}
