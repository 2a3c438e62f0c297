package dev.affina.pricing.internal.diffusion;

import org.apache.commons.math3.util.FastMath;

/** A complex number with none of the checks that make a library's too slow for a closed form. */
record Cx(double re, double im) {

  static final Cx ZERO = new Cx(0, 0);
  static final Cx NAN = new Cx(Double.NaN, 0);

  /** Below these squared moduli, {@link #decayed} and {@link #logRatio} sum their series. */
  static final double SHORT_DECAY = 0.01;

  static final double NEAR_ONE = 1e-3;

  Cx plus(Cx other) {
    return new Cx(re + other.re, im + other.im);
  }

  Cx plus(double real) {
    return new Cx(re + real, im);
  }

  Cx minus(Cx other) {
    return new Cx(re - other.re, im - other.im);
  }

  Cx times(Cx other) {
    return new Cx(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Cx times(double real) {
    return new Cx(re * real, im * real);
  }

  Cx over(Cx other) {
    double scale = 1 / other.norm();
    return new Cx((re * other.re + im * other.im) * scale, (im * other.re - re * other.im) * scale);
  }

  /** The squared modulus. */
  double norm() {
    return re * re + im * im;
  }

  /** The root whose real part is not negative. */
  Cx sqrt() {
    double larger = Math.sqrt((Math.sqrt(norm()) + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : im / (2 * larger);
    return new Cx(
        re >= 0 ? larger : Math.abs(smaller), re >= 0 ? smaller : Math.copySign(larger, im));
  }

  Cx exp() {
    double modulus = Math.exp(re);
    return new Cx(modulus * Math.cos(im), modulus * Math.sin(im));
  }

  Cx log() {
    return new Cx(0.5 * Math.log(norm()), FastMath.atan2(im, re));
  }

  /** {@code (1 − e^(−z))/z}, which is 1 at zero. */
  Cx decayed() {
    if (norm() > SHORT_DECAY) {
      return times(-1).exp().times(-1).plus(1).over(this);
    }
    double sumRe = 1;
    double sumIm = 0;
    for (int n = 11; n >= 2; n--) {
      double next = 1 - (sumRe * re - sumIm * im) * (1.0 / n);
      sumIm = -(sumRe * im + sumIm * re) * (1.0 / n);
      sumRe = next;
    }
    return new Cx(sumRe, sumIm);
  }

  /** {@code ln(1 + z)/z}, which is 1 at zero. */
  Cx logRatio() {
    if (norm() > NEAR_ONE) {
      return plus(1).log().over(this);
    }
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 11; n >= 1; n--) {
      double next = 1.0 / n - (sumRe * re - sumIm * im);
      sumIm = -(sumRe * im + sumIm * re);
      sumRe = next;
    }
    return new Cx(sumRe, sumIm);
  }
}
