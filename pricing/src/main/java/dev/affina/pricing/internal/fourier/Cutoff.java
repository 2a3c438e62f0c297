package dev.affina.pricing.internal.fourier;

import dev.affina.engine.Integrator;
import java.util.Optional;

/**
 * Where an integral over ascending frequencies has to end, and what that leaves out.
 *
 * <p>No distribution has {@code |ψ(½ + iu)| > ψ(½)}. A transform that gets there belongs to a model
 * whose variance can turn negative: it decays, reaches a minimum and grows without limit. The
 * integral then stops at the minimum.
 *
 * @param nodes how many of the nodes can be used
 * @param remainder a bound on the rest of {@code ∫|ψ|/u² du / π}
 */
record Cutoff(int nodes, double remainder, Optional<Integrator.Shortfall> shortfall) {

  /** Whether a log modulus is impossible beside the one at frequency zero. */
  static boolean exceeds(double logModulus, double logAtZero) {
    return !(logModulus <= logAtZero + 1e-9);
  }

  static Cutoff of(
      double[] frequencies, double[] moduli, int count, Survey survey, double tolerance) {
    int lowest = 0;
    int usable = 0;
    double ceiling = Math.max(moduli[0], 1) * Math.max(survey.bond(), 1) * (1 + 1e-9);
    for (; usable < count && moduli[usable] <= ceiling; usable++) {
      lowest = moduli[usable] <= moduli[lowest] ? usable : lowest;
    }
    boolean diverges = survey.diverges() || usable < count;
    int last = diverges ? lowest : count - 1;
    double frequency = Math.max(frequencies[last], 0.5);
    double modulus = moduli[last];
    // Past a minimum nothing is known, so a share of probability of that size is taken to be
    // misplaced by the distribution's width. Simulation shows errors several times smaller.
    double remainder = modulus * Math.max(1 / (Math.PI * frequency), diverges ? survey.width() : 0);
    boolean negligible =
        modulus * frequency <= 10 * Survey.GAMMA_ALLOWANCE * tolerance
            && remainder <= tolerance / 2;
    return new Cutoff(
        last + 1,
        remainder,
        negligible
            ? Optional.empty()
            : Optional.of(new Integrator.Shortfall(diverges, frequency, modulus)));
  }
}
