package dev.affina.estimation.internal.kalman;

/**
 * {@link PlainUncertainty} written out for four states. Holding one triangle also keeps it
 * symmetric.
 */
final class FourStateUncertainty implements Uncertainty {

  private double p00;
  private double p01;
  private double p02;
  private double p03;
  private double p11;
  private double p12;
  private double p13;
  private double p22;
  private double p23;
  private double p33;

  @Override
  public void reset(double variance) {
    p00 = variance;
    p01 = 0;
    p02 = 0;
    p03 = 0;
    p11 = variance;
    p12 = 0;
    p13 = 0;
    p22 = variance;
    p23 = 0;
    p33 = variance;
  }

  @Override
  public double observe(double[] values, int row, double error, double[] tape, int at) {
    double z0 = values[row];
    double z1 = values[row + 1];
    double z2 = values[row + 2];
    double z3 = values[row + 3];
    double m0 = (p00 * z0 + p01 * z1) + (p02 * z2 + p03 * z3);
    double m1 = (p01 * z0 + p11 * z1) + (p12 * z2 + p13 * z3);
    double m2 = (p02 * z0 + p12 * z1) + (p22 * z2 + p23 * z3);
    double m3 = (p03 * z0 + p13 * z1) + (p23 * z2 + p33 * z3);
    double f = (z0 * m0 + z1 * m1) + (z2 * m2 + z3 * m3) + error;
    double inverse = 1 / f;
    p00 -= m0 * m0 * inverse;
    p01 -= m0 * m1 * inverse;
    p02 -= m0 * m2 * inverse;
    p03 -= m0 * m3 * inverse;
    p11 -= m1 * m1 * inverse;
    p12 -= m1 * m2 * inverse;
    p13 -= m1 * m3 * inverse;
    p22 -= m2 * m2 * inverse;
    p23 -= m2 * m3 * inverse;
    p33 -= m3 * m3 * inverse;
    tape[at] = m0;
    tape[at + 1] = m1;
    tape[at + 2] = m2;
    tape[at + 3] = m3;
    return f;
  }

  @Override
  public void advance(double[] t, double[] noise) {
    double a00 = t[0] * p00 + t[1] * p01 + t[2] * p02 + t[3] * p03;
    double a01 = t[0] * p01 + t[1] * p11 + t[2] * p12 + t[3] * p13;
    double a02 = t[0] * p02 + t[1] * p12 + t[2] * p22 + t[3] * p23;
    double a03 = t[0] * p03 + t[1] * p13 + t[2] * p23 + t[3] * p33;
    double a10 = t[4] * p00 + t[5] * p01 + t[6] * p02 + t[7] * p03;
    double a11 = t[4] * p01 + t[5] * p11 + t[6] * p12 + t[7] * p13;
    double a12 = t[4] * p02 + t[5] * p12 + t[6] * p22 + t[7] * p23;
    double a13 = t[4] * p03 + t[5] * p13 + t[6] * p23 + t[7] * p33;
    double a20 = t[8] * p00 + t[9] * p01 + t[10] * p02 + t[11] * p03;
    double a21 = t[8] * p01 + t[9] * p11 + t[10] * p12 + t[11] * p13;
    double a22 = t[8] * p02 + t[9] * p12 + t[10] * p22 + t[11] * p23;
    double a23 = t[8] * p03 + t[9] * p13 + t[10] * p23 + t[11] * p33;
    double a30 = t[12] * p00 + t[13] * p01 + t[14] * p02 + t[15] * p03;
    double a31 = t[12] * p01 + t[13] * p11 + t[14] * p12 + t[15] * p13;
    double a32 = t[12] * p02 + t[13] * p12 + t[14] * p22 + t[15] * p23;
    double a33 = t[12] * p03 + t[13] * p13 + t[14] * p23 + t[15] * p33;
    p00 = noise[0] + a00 * t[0] + a01 * t[1] + a02 * t[2] + a03 * t[3];
    p01 = noise[1] + a00 * t[4] + a01 * t[5] + a02 * t[6] + a03 * t[7];
    p02 = noise[2] + a00 * t[8] + a01 * t[9] + a02 * t[10] + a03 * t[11];
    p03 = noise[3] + a00 * t[12] + a01 * t[13] + a02 * t[14] + a03 * t[15];
    p11 = noise[5] + a10 * t[4] + a11 * t[5] + a12 * t[6] + a13 * t[7];
    p12 = noise[6] + a10 * t[8] + a11 * t[9] + a12 * t[10] + a13 * t[11];
    p13 = noise[7] + a10 * t[12] + a11 * t[13] + a12 * t[14] + a13 * t[15];
    p22 = noise[10] + a20 * t[8] + a21 * t[9] + a22 * t[10] + a23 * t[11];
    p23 = noise[11] + a20 * t[12] + a21 * t[13] + a22 * t[14] + a23 * t[15];
    p33 = noise[15] + a30 * t[12] + a31 * t[13] + a32 * t[14] + a33 * t[15];
  }

  @Override
  public void copyTo(double[] target, int at) {
    target[at] = p00;
    target[at + 1] = p01;
    target[at + 2] = p02;
    target[at + 3] = p03;
    target[at + 4] = p01;
    target[at + 5] = p11;
    target[at + 6] = p12;
    target[at + 7] = p13;
    target[at + 8] = p02;
    target[at + 9] = p12;
    target[at + 10] = p22;
    target[at + 11] = p23;
    target[at + 12] = p03;
    target[at + 13] = p13;
    target[at + 14] = p23;
    target[at + 15] = p33;
  }
}
