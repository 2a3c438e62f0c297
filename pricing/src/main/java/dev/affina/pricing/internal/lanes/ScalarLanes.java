package dev.affina.pricing.internal.lanes;

import dev.affina.engine.ComplexArray;
import org.apache.commons.math3.util.FastMath;

/** {@link Lanes} one entry at a time. */
final class ScalarLanes implements Lanes {

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void combine(double[] weights, ComplexArray[] terms, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      double re = 0;
      double im = 0;
      for (int k = 0; k < weights.length; k++) {
        re += weights[k] * terms[k].re()[i];
        im += weights[k] * terms[k].im()[i];
      }
      target.re()[i] = re;
      target.im()[i] = im;
    }
  }

  @Override
  public void stretch(
      double factor, ComplexArray values, double shift, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      target.re()[i] = factor * values.re()[i] + shift;
      target.im()[i] = factor * values.im()[i];
    }
  }

  @Override
  public void multiply(ComplexArray left, ComplexArray right, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      double re = left.re()[i] * right.re()[i] - left.im()[i] * right.im()[i];
      target.im()[i] = left.re()[i] * right.im()[i] + left.im()[i] * right.re()[i];
      target.re()[i] = re;
    }
  }

  @Override
  public void divide(ComplexArray left, ComplexArray right, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      double scale = 1 / (right.re()[i] * right.re()[i] + right.im()[i] * right.im()[i]);
      double re = left.re()[i] * right.re()[i] + left.im()[i] * right.im()[i];
      target.im()[i] = (left.im()[i] * right.re()[i] - left.re()[i] * right.im()[i]) * scale;
      target.re()[i] = re * scale;
    }
  }

  @Override
  public void squareRoot(ComplexArray values, int count) {
    for (int i = 0; i < count; i++) {
      double re = values.re()[i];
      double im = values.im()[i];
      double larger = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
      double smaller = im / (2 * larger + Double.MIN_NORMAL);
      values.re()[i] = re < 0 ? Math.abs(smaller) : larger;
      values.im()[i] = re < 0 ? (im < 0 ? -larger : larger) : smaller;
    }
  }

  @Override
  public void integrateShock(
      ComplexArray alpha, ComplexArray beta, WoundProduct product, int count) {
    for (int i = 0; i < count; i++) {
      double dRe = 1 - 2 * alpha.re()[i];
      double dIm = -2 * alpha.im()[i];
      double squareRe = beta.re()[i] * beta.re()[i] - beta.im()[i] * beta.im()[i];
      double squareIm = 2 * beta.re()[i] * beta.im()[i];
      double scale = 0.5 / (dRe * dRe + dIm * dIm);
      beta.re()[i] = (squareRe * dRe + squareIm * dIm) * scale;
      beta.im()[i] = (squareIm * dRe - squareRe * dIm) * scale;

      double oldRe = product.re()[i];
      double oldIm = product.im()[i];
      product.re()[i] = oldRe * dRe - oldIm * dIm;
      product.im()[i] = oldRe * dIm + oldIm * dRe;
      product.turns()[i] += 0.25 * dIm / (Math.abs(dIm) + dRe);
      product.least()[i] = Math.min(product.least()[i], dRe);
    }
  }

  @Override
  public void subtractHalfLog(WoundProduct product, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      double re = product.re()[i];
      double im = product.im()[i];
      double angle = FastMath.atan2(im, re);
      double branch = Math.rint(product.turns()[i] - angle / (2 * Math.PI));
      target.re()[i] -= product.least()[i] < 0 ? Double.NaN : 0.25 * Math.log(re * re + im * im);
      target.im()[i] -= 0.5 * angle + Math.PI * branch;
    }
    product.reset(count);
  }

  @Override
  public void exponentiate(ComplexArray values, double[] moduli, int count) {
    for (int i = 0; i < count; i++) {
      moduli[i] = Math.exp(values.re()[i]);
      values.re()[i] = moduli[i] * Math.cos(values.im()[i]);
      values.im()[i] = moduli[i] * Math.sin(values.im()[i]);
    }
  }

  @Override
  public void logarithm(ComplexArray values, int count) {
    for (int i = 0; i < count; i++) {
      double re = values.re()[i];
      double im = values.im()[i];
      values.re()[i] = 0.5 * Math.log(re * re + im * im);
      values.im()[i] = FastMath.atan2(im, re);
    }
  }

  @Override
  public void rotations(double[] strikes, double frequency, ComplexArray target, int count) {
    for (int i = 0; i < count; i++) {
      double angle = -frequency * Math.log(strikes[i]);
      target.re()[i] = Math.cos(angle);
      target.im()[i] = Math.sin(angle);
    }
  }

  @Override
  public void sumSeries(
      ComplexArray[] series, int terms, ComplexArray z, double[][] sums, int count) {
    ComplexArray first = series[0];
    ComplexArray second = series[1];
    ComplexArray third = series[2];
    for (int i = 0; i < count; i++) {
      double zRe = z.re()[i];
      double zIm = z.im()[i];
      double re = 1;
      double im = 0;
      double firstSum = 0;
      double secondSum = 0;
      double thirdSum = 0;
      for (int j = 0; j < terms; j++) {
        firstSum += first.re()[j] * re - first.im()[j] * im;
        secondSum += second.re()[j] * re - second.im()[j] * im;
        thirdSum += third.re()[j] * re - third.im()[j] * im;
        double next = re * zRe - im * zIm;
        im = re * zIm + im * zRe;
        re = next;
      }
      sums[0][i] = firstSum;
      sums[1][i] = secondSum;
      sums[2][i] = thirdSum;
    }
  }
}
