package dev.affina.pricing.internal.lanes;

import dev.affina.engine.ComplexArray;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarLanes} on the Vector API. It is loaded only when that module is present. */
final class VectorLanes implements Lanes {

  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public void combine(double[] weights, ComplexArray[] terms, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = all(0);
      DoubleVector im = all(0);
      for (int k = 0; k < weights.length; k++) {
        DoubleVector weight = all(weights[k]);
        re = load(terms[k].re(), i).fma(weight, re);
        im = load(terms[k].im(), i).fma(weight, im);
      }
      re.intoArray(target.re(), i);
      im.intoArray(target.im(), i);
    }
  }

  @Override
  public void integrateShock(
      ComplexArray alpha, ComplexArray beta, WoundProduct product, int count) {
    // Two loops, as the JIT stops inlining in a long one and then boxes every vector.
    divide(alpha, beta, count);
    wind(alpha, product, count);
  }

  private static void divide(ComplexArray alpha, ComplexArray beta, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector dRe = load(alpha.re(), i).fma(all(-2), all(1));
      DoubleVector dIm = load(alpha.im(), i).mul(all(-2));
      DoubleVector re = load(beta.re(), i);
      DoubleVector im = load(beta.im(), i);
      DoubleVector squareRe = re.mul(re).sub(im.mul(im));
      DoubleVector squareIm = re.add(re).mul(im);
      DoubleVector scale = all(0.5).div(dRe.fma(dRe, dIm.mul(dIm)));
      squareRe.fma(dRe, squareIm.mul(dIm)).mul(scale).intoArray(beta.re(), i);
      squareIm.mul(dRe).sub(squareRe.mul(dIm)).mul(scale).intoArray(beta.im(), i);
    }
  }

  private static void wind(ComplexArray alpha, WoundProduct product, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector zero = all(0);
      DoubleVector one = all(1);
      DoubleVector dRe = load(alpha.re(), i).fma(all(-2), one);
      DoubleVector dIm = load(alpha.im(), i).mul(all(-2));
      DoubleVector oldRe = load(product.re(), i);
      DoubleVector oldIm = load(product.im(), i);
      DoubleVector newIm = oldRe.fma(dIm, oldIm.mul(dRe));
      oldRe.mul(dRe).sub(oldIm.mul(dIm)).intoArray(product.re(), i);
      newIm.intoArray(product.im(), i);
      DoubleVector crossing = zero.blend(one, newIm.lt(zero)).sub(zero.blend(one, oldIm.lt(zero)));
      VectorMask<Double> exists = zero.lt(dRe);
      DoubleVector turns = load(product.turns(), i).add(zero.blend(crossing, oldRe.lt(zero)));
      all(Double.NaN).blend(turns, exists).intoArray(product.turns(), i);
    }
  }

  @Override
  public void subtractHalfLog(WoundProduct product, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector re = load(product.re(), i);
      DoubleVector im = load(product.im(), i).add(all(0));
      DoubleVector turns = load(product.turns(), i);
      DoubleVector log = re.fma(re, im.mul(im)).lanewise(VectorOperators.LOG);
      DoubleVector angle = im.lanewise(VectorOperators.ATAN2, re);
      load(target.re(), i).sub(log.fma(all(0.25), turns.mul(all(0)))).intoArray(target.re(), i);
      load(target.im(), i)
          .sub(angle.fma(all(0.5), turns.mul(all(Math.PI))))
          .intoArray(target.im(), i);
    }
    Arrays.fill(product.re(), 0, count, 1);
    Arrays.fill(product.im(), 0, count, 0);
    Arrays.fill(product.turns(), 0, count, 0);
  }

  @Override
  public void exponentiate(ComplexArray values, double[] moduli, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector modulus = load(values.re(), i).lanewise(VectorOperators.EXP);
      DoubleVector angle = load(values.im(), i);
      modulus.intoArray(moduli, i);
      angle.lanewise(VectorOperators.COS).mul(modulus).intoArray(values.re(), i);
      angle.lanewise(VectorOperators.SIN).mul(modulus).intoArray(values.im(), i);
    }
  }

  @Override
  public void rotations(double[] strikes, double frequency, ComplexArray target, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector angle = load(strikes, i).lanewise(VectorOperators.LOG).mul(all(-frequency));
      angle.lanewise(VectorOperators.COS).intoArray(target.re(), i);
      angle.lanewise(VectorOperators.SIN).intoArray(target.im(), i);
    }
  }

  @Override
  public void sumSeries(
      ComplexArray[] series, int terms, ComplexArray z, double[][] sums, int count) {
    ComplexArray first = series[0];
    ComplexArray second = series[1];
    ComplexArray third = series[2];
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector zRe = load(z.re(), i);
      DoubleVector zIm = load(z.im(), i);
      DoubleVector minusZIm = zIm.neg();
      // Holding the conjugate of z^j makes every update a fused multiply-add.
      DoubleVector re = all(1);
      DoubleVector minusIm = all(0);
      DoubleVector firstSum = all(0);
      DoubleVector secondSum = all(0);
      DoubleVector thirdSum = all(0);
      for (int j = 0; j < terms; j++) {
        firstSum = firstSum.add(re.fma(all(first.re()[j]), minusIm.mul(all(first.im()[j]))));
        secondSum = secondSum.add(re.fma(all(second.re()[j]), minusIm.mul(all(second.im()[j]))));
        thirdSum = thirdSum.add(re.fma(all(third.re()[j]), minusIm.mul(all(third.im()[j]))));
        DoubleVector next = re.fma(zRe, minusIm.mul(zIm));
        minusIm = re.fma(minusZIm, minusIm.mul(zRe));
        re = next;
      }
      firstSum.intoArray(sums[0], i);
      secondSum.intoArray(sums[1], i);
      thirdSum.intoArray(sums[2], i);
    }
  }

  private static DoubleVector load(double[] array, int offset) {
    return DoubleVector.fromArray(SPECIES, array, offset);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
