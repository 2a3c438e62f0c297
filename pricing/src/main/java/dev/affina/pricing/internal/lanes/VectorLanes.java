package dev.affina.pricing.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.affina.engine.ComplexArray;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarLanes} on the Vector API. It is loaded only when that module is present.
 *
 * <p>No vector is passed to or returned from a method of ours. The JIT always inlines the API's own
 * methods but may give up on others, and it then allocates every vector, which is ten times slower.
 */
final class VectorLanes implements Lanes {

  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  /** Adding and subtracting this rounds a double to the nearest whole number. */
  private static final double ROUNDER = 0x1.8p52;

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public void combine(double[] weights, ComplexArray[] terms, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = broadcast(SPECIES, 0);
      DoubleVector im = broadcast(SPECIES, 0);
      for (int k = 0; k < weights.length; k++) {
        DoubleVector weight = broadcast(SPECIES, weights[k]);
        re = fromArray(SPECIES, terms[k].re(), i).fma(weight, re);
        im = fromArray(SPECIES, terms[k].im(), i).fma(weight, im);
      }
      re.intoArray(target.re(), i);
      im.intoArray(target.im(), i);
    }
  }

  @Override
  public void stretch(
      double factor, ComplexArray values, double shift, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      fromArray(SPECIES, values.re(), i).mul(factor).add(shift).intoArray(target.re(), i);
      fromArray(SPECIES, values.im(), i).mul(factor).intoArray(target.im(), i);
    }
  }

  @Override
  public void multiply(ComplexArray left, ComplexArray right, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = fromArray(SPECIES, left.re(), i);
      DoubleVector im = fromArray(SPECIES, left.im(), i);
      DoubleVector otherRe = fromArray(SPECIES, right.re(), i);
      DoubleVector otherIm = fromArray(SPECIES, right.im(), i);
      re.mul(otherRe).sub(im.mul(otherIm)).intoArray(target.re(), i);
      re.fma(otherIm, im.mul(otherRe)).intoArray(target.im(), i);
    }
  }

  @Override
  public void divide(ComplexArray left, ComplexArray right, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = fromArray(SPECIES, left.re(), i);
      DoubleVector im = fromArray(SPECIES, left.im(), i);
      DoubleVector otherRe = fromArray(SPECIES, right.re(), i);
      DoubleVector otherIm = fromArray(SPECIES, right.im(), i);
      DoubleVector scale = broadcast(SPECIES, 1).div(otherRe.fma(otherRe, otherIm.mul(otherIm)));
      re.fma(otherRe, im.mul(otherIm)).mul(scale).intoArray(target.re(), i);
      im.mul(otherRe).sub(re.mul(otherIm)).mul(scale).intoArray(target.im(), i);
    }
  }

  @Override
  public void squareRoot(ComplexArray values, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = fromArray(SPECIES, values.re(), i);
      DoubleVector im = fromArray(SPECIES, values.im(), i);
      DoubleVector larger = re.fma(re, im.mul(im)).sqrt().add(re.abs()).mul(0.5).sqrt();
      DoubleVector smaller = im.div(larger.add(larger).add(Double.MIN_NORMAL));
      larger.blend(smaller.abs(), re.lt(0)).intoArray(values.re(), i);
      smaller.blend(larger.blend(larger.neg(), im.lt(0)), re.lt(0)).intoArray(values.im(), i);
    }
  }

  @Override
  public void integrateShock(
      ComplexArray alpha, ComplexArray beta, WoundProduct product, int count) {

    gain(alpha, beta, count);
    wind(alpha, product, count);
  }

  private static void gain(ComplexArray alpha, ComplexArray beta, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector dRe =
          fromArray(SPECIES, alpha.re(), i).fma(broadcast(SPECIES, -2), broadcast(SPECIES, 1));
      DoubleVector dIm = fromArray(SPECIES, alpha.im(), i).mul(-2);
      DoubleVector re = fromArray(SPECIES, beta.re(), i);
      DoubleVector im = fromArray(SPECIES, beta.im(), i);
      DoubleVector squareRe = re.mul(re).sub(im.mul(im));
      DoubleVector squareIm = re.add(re).mul(im);
      DoubleVector scale = broadcast(SPECIES, 0.5).div(dRe.fma(dRe, dIm.mul(dIm)));
      squareRe.fma(dRe, squareIm.mul(dIm)).mul(scale).intoArray(beta.re(), i);
      squareIm.mul(dRe).sub(squareRe.mul(dIm)).mul(scale).intoArray(beta.im(), i);
    }
  }

  private static void wind(ComplexArray alpha, WoundProduct product, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector dRe =
          fromArray(SPECIES, alpha.re(), i).fma(broadcast(SPECIES, -2), broadcast(SPECIES, 1));
      DoubleVector dIm = fromArray(SPECIES, alpha.im(), i).mul(-2);
      DoubleVector oldRe = fromArray(SPECIES, product.re(), i);
      DoubleVector oldIm = fromArray(SPECIES, product.im(), i);
      oldRe.mul(dRe).sub(oldIm.mul(dIm)).intoArray(product.re(), i);
      oldRe.fma(dIm, oldIm.mul(dRe)).intoArray(product.im(), i);
      dIm.div(dIm.abs().add(dRe))
          .fma(broadcast(SPECIES, 0.25), fromArray(SPECIES, product.turns(), i))
          .intoArray(product.turns(), i);
      fromArray(SPECIES, product.least(), i).min(dRe).intoArray(product.least(), i);
    }
  }

  @Override
  public void subtractHalfLog(WoundProduct product, ComplexArray target, int count) {
    subtractHalfLogModulus(product, target.re(), count);
    subtractHalfAngle(product, target.im(), count);
    product.reset(count);
  }

  private static void subtractHalfLogModulus(WoundProduct product, double[] target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = fromArray(SPECIES, product.re(), i);
      DoubleVector im = fromArray(SPECIES, product.im(), i);
      // Zero, or NaN where the least real part is negative.
      DoubleVector poison = fromArray(SPECIES, product.least(), i).sqrt().mul(0);
      DoubleVector log = re.fma(re, im.mul(im)).lanewise(VectorOperators.LOG);
      log.fma(broadcast(SPECIES, -0.25), fromArray(SPECIES, target, i).add(poison))
          .intoArray(target, i);
    }
  }

  private static void subtractHalfAngle(WoundProduct product, double[] target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector angle =
          fromArray(SPECIES, product.im(), i)
              .lanewise(VectorOperators.ATAN2, fromArray(SPECIES, product.re(), i));
      DoubleVector turns =
          angle.fma(broadcast(SPECIES, -0.5 / Math.PI), fromArray(SPECIES, product.turns(), i));
      DoubleVector branch = turns.add(ROUNDER).sub(ROUNDER);
      fromArray(SPECIES, target, i)
          .sub(angle.fma(broadcast(SPECIES, 0.5), branch.mul(Math.PI)))
          .intoArray(target, i);
    }
  }

  @Override
  public void exponentiate(ComplexArray values, double[] moduli, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector modulus = fromArray(SPECIES, values.re(), i).lanewise(VectorOperators.EXP);
      DoubleVector angle = fromArray(SPECIES, values.im(), i);
      modulus.intoArray(moduli, i);
      angle.lanewise(VectorOperators.COS).mul(modulus).intoArray(values.re(), i);
      angle.lanewise(VectorOperators.SIN).mul(modulus).intoArray(values.im(), i);
    }
  }

  @Override
  public void logarithm(ComplexArray values, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = fromArray(SPECIES, values.re(), i);
      DoubleVector im = fromArray(SPECIES, values.im(), i);
      re.fma(re, im.mul(im)).lanewise(VectorOperators.LOG).mul(0.5).intoArray(values.re(), i);
      im.lanewise(VectorOperators.ATAN2, re).intoArray(values.im(), i);
    }
  }

  @Override
  public void rotations(double[] strikes, double frequency, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector angle =
          fromArray(SPECIES, strikes, i).lanewise(VectorOperators.LOG).mul(-frequency);
      angle.lanewise(VectorOperators.COS).intoArray(target.re(), i);
      angle.lanewise(VectorOperators.SIN).intoArray(target.im(), i);
    }
  }

  @Override
  public void sumSeries(
      ComplexArray[] series, int terms, ComplexArray z, double[][] sums, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      sumBlock(series[0], series[1], series[2], terms, z, sums, i);
    }
  }

  private static void sumBlock(
      ComplexArray first,
      ComplexArray second,
      ComplexArray third,
      int terms,
      ComplexArray z,
      double[][] sums,
      int offset) {
    DoubleVector zRe = fromArray(SPECIES, z.re(), offset);
    DoubleVector zIm = fromArray(SPECIES, z.im(), offset);
    // Holding the conjugate of z^j makes every update of a sum a fused multiply-add.
    DoubleVector re = broadcast(SPECIES, 1);
    DoubleVector minusIm = broadcast(SPECIES, 0);
    DoubleVector firstSum = minusIm;
    DoubleVector secondSum = minusIm;
    DoubleVector thirdSum = minusIm;
    for (int j = 0; j < terms; j++) {
      firstSum =
          re.fma(
              broadcast(SPECIES, first.re()[j]),
              minusIm.fma(broadcast(SPECIES, first.im()[j]), firstSum));
      secondSum =
          re.fma(
              broadcast(SPECIES, second.re()[j]),
              minusIm.fma(broadcast(SPECIES, second.im()[j]), secondSum));
      thirdSum =
          re.fma(
              broadcast(SPECIES, third.re()[j]),
              minusIm.fma(broadcast(SPECIES, third.im()[j]), thirdSum));
      DoubleVector next = re.fma(zRe, minusIm.mul(zIm));
      minusIm = minusIm.mul(zRe).sub(re.mul(zIm));
      re = next;
    }
    firstSum.intoArray(sums[0], offset);
    secondSum.intoArray(sums[1], offset);
    thirdSum.intoArray(sums[2], offset);
  }
}
