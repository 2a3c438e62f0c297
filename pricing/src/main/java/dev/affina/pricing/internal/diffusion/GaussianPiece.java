package dev.affina.pricing.internal.diffusion;

/**
 * The integrals that a Gaussian factor's transform needs at one maturity. With {@code Ψ(t) = (1 −
 * e^(−λt))/λ}, they are {@code Ψ(T)}, its twin at twice the speed, {@code ∫Ψ} and {@code ∫Ψ²}.
 */
record GaussianPiece(
    Factor factor,
    double decay,
    double psi,
    double psiDouble,
    double integral,
    double integralOfSquare) {

  static GaussianPiece of(Factor factor, double years) {
    double x = factor.speed() * years;
    double psi = years * new Cx(x, 0).decayed().re();
    double psiDouble = years * new Cx(2 * x, 0).decayed().re();
    double first = 0;
    double second = 0;
    if (Math.abs(x) > 0.5) {
      first = (years - psi) / factor.speed();
      second = (years - 2 * psi + psiDouble) / (factor.speed() * factor.speed());
    } else {
      // Those differences cancel as λ goes to 0, so their series are summed.
      double term = 0.5;
      for (int n = 0; n < 22; n++) {
        first += years * years * term;
        second += years * years * years * term * (Math.scalb(4.0, n) - 2) / (n + 3);
        term *= -x / (n + 3);
      }
    }
    return new GaussianPiece(factor, Math.exp(-x), psi, psiDouble, first, second);
  }

  /** {@code A}, for the forcing {@code c}. */
  Cx a(Cx phi, Cx c) {
    return drift(phi)
        .times(c)
        .times(integral)
        .plus(c.times(c).times(factor.variance() * integralOfSquare / 2));
  }

  /** The factor's complex mean at maturity, under the measure tilted by the transform. */
  Cx tiltedMean(Cx phi, Cx c, double today) {
    return drift(phi)
        .times(psi)
        .plus(c.times(factor.variance() * psi * psi / 2))
        .plus(decay * today);
  }

  /** The factor's variance at maturity. */
  double finalVariance() {
    return factor.variance() * psiDouble;
  }

  private Cx drift(Cx phi) {
    return phi.times(factor.covariance()).plus(factor.m());
  }
}
