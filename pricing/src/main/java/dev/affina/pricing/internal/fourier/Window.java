package dev.affina.pricing.internal.fourier;

/**
 * The log strikes of one slice that need an integral, and the error of the trapezoid rule on them.
 *
 * <p>By Poisson's formula, that rule with spacing {@code 2π/L} returns the value at log strike
 * {@code k} plus damped values at {@code k ± L, k ± 2L, ...}. Their intrinsic parts are known and
 * are subtracted. What remains are far options, which the survey's tails bound. Strikes beyond the
 * tails' edges are worth their intrinsic value to within the tolerance.
 */
record Window(Survey survey, double lowest, double highest) {

  static Window of(Survey survey, double[] strikes) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double strike : strikes) {
      least = strike < least ? strike : least;
      most = strike > most ? strike : most;
    }
    double bottom = -survey.lower().edge();
    double top = survey.upper().edge();
    return new Window(
        survey,
        Math.min(top, Math.max(bottom, Math.log(least))),
        Math.max(bottom, Math.min(top, Math.log(most))));
  }

  /** The least period {@code L} that meets the tolerance. */
  double period(double tolerance) {
    double toEdges = Math.max(survey.upper().edge() - lowest, highest + survey.lower().edge());
    // The damping alone suffices at this period, even if no moment exists.
    double byDamping = 2 * (Math.log(8 / tolerance) + Math.max(0, highest));
    return Math.min(byDamping, toEdges * 1.02);
  }

  /** The bound on the aliased calls. */
  double callAliasing(double period) {
    return survey.upper().beyond(lowest + period) * series(survey.upper(), period);
  }

  /** The bound on the aliased puts, per unit of strike. */
  double putAliasing(double period) {
    return survey.lower().beyond(period - highest) * series(survey.lower(), period);
  }

  private static double series(Survey.Tail tail, double period) {
    return Math.exp(-period / 2) / -Math.expm1(-period * (0.5 + tail.power()));
  }
}
