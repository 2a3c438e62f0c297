package dev.affina.pricing.internal.transform;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import dev.affina.kernel.AffineGarch;
import dev.affina.pricing.internal.lanes.Lanes;
import dev.affina.pricing.internal.lanes.WoundProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The transform of an affine GARCH kernel. From {@code A = 0, B = 0}, once for each step, with
 * {@code ℓⱼ = 1} for a shock in the return and {@code dⱼ = 1 − 2aⱼ·B}:
 *
 * <pre>
 * A ← A + w·B − ½ Σ ln dⱼ
 * B ← M'B + Σ cⱼ [ℓⱼφλ + (bⱼ·B + ℓⱼφ)² / 2dⱼ],   plus φ − 1 in the entry of a rate state
 * </pre>
 */
public final class GarchTransform implements Transform {

  /** A logarithm is taken after this many factors at most, long before a product can overflow. */
  private static final int FACTORS_PER_LOG = 12;

  private final AffineGarch kernel;
  private final double discounting;
  private final boolean lastStepOnly;

  /** Takes the kernel under the measure in which expectations are wanted. */
  public GarchTransform(AffineGarch kernel) {
    this(kernel, 1, false);
  }

  private GarchTransform(AffineGarch kernel, double discounting, boolean lastStepOnly) {
    this.lastStepOnly = lastStepOnly;
    this.kernel = kernel;
    this.discounting = discounting;
  }

  /** The same expectation without {@code exp(−Σr)}, as a futures price needs. */
  public GarchTransform undiscounted() {
    return new GarchTransform(kernel, 0, false);
  }

  /** The undiscounted expectation of the last step's return alone, in place of the sum of all. */
  public GarchTransform ofLastStep() {
    return new GarchTransform(kernel, 0, true);
  }

  @Override
  public Sweep sweep(ComplexArray nodes) {
    return new Recursion(nodes);
  }

  /** A fixed linear combination of arrays, without its zero terms. */
  private static final class Combination {

    private double[] weights = {};
    private ComplexArray[] terms = {};

    Combination plus(double weight, ComplexArray term) {
      if (weight != 0) {
        weights = Arrays.copyOf(weights, weights.length + 1);
        terms = Arrays.copyOf(terms, weights.length);
        weights[weights.length - 1] = weight;
        terms[terms.length - 1] = term;
      }
      return this;
    }

    Combination plus(double[] factors, List<ComplexArray> arrays) {
      for (int i = 0; i < factors.length; i++) {
        plus(factors[i], arrays.get(i));
      }
      return this;
    }

    void into(ComplexArray target, int count) {
      Lanes.BEST.combine(weights, terms, target, count);
    }
  }

  /** One step from one buffer of {@code B} to the other. */
  private record Step(
      List<Combination> alphas,
      List<Combination> betas,
      Combination constant,
      List<Combination> loadings,
      List<ComplexArray> target) {}

  private final class Recursion implements Sweep {

    private final ComplexArray phi;
    private final ComplexArray onRate;
    private final ComplexArray constant;
    private final ComplexArray alpha;
    private final List<ComplexArray> gains;
    private final WoundProduct product;

    /** The step from an even maturity, and the step from an odd one. */
    private final Step[] steps;

    private int maturity;
    private int factors;

    Recursion(ComplexArray nodes) {
      int length = Lanes.padded(nodes.length());
      phi = new ComplexArray(Arrays.copyOf(nodes.re(), length), Arrays.copyOf(nodes.im(), length));
      onRate = new ComplexArray(phi.re().clone(), phi.im());
      Arrays.setAll(onRate.re(), i -> phi.re()[i] - discounting);
      constant = ComplexArray.zeros(length);
      alpha = ComplexArray.zeros(length);
      gains = arrays(kernel.shocks().size());
      product = WoundProduct.ones(length);
      List<ComplexArray> even = arrays(kernel.stateNames().size());
      List<ComplexArray> odd = arrays(kernel.stateNames().size());
      steps = new Step[] {step(even, odd), step(odd, even)};
    }

    @Override
    public Exponent advanceTo(double target, int count) {
      int padded = Lanes.padded(count);
      for (; maturity < target; maturity++) {
        take(steps[maturity % 2], padded);
        // The recursion runs backward in time, so its first step is the last return's.
        if (lastStepOnly && maturity == 0) {
          Stream.of(phi.re(), phi.im(), onRate.re()).forEach(part -> Arrays.fill(part, 0));
        }
        factors += gains.size();
        if (factors >= FACTORS_PER_LOG || maturity + 1 >= target) {
          Lanes.BEST.subtractHalfLog(product, constant, padded);
          factors = 0;
        }
      }
      return new Exponent(constant, steps[(maturity + 1) % 2].target());
    }

    private void take(Step step, int count) {
      for (int j = 0; j < gains.size(); j++) {
        step.alphas().get(j).into(alpha, count);
        step.betas().get(j).into(gains.get(j), count);
        Lanes.BEST.integrateShock(alpha, gains.get(j), product, count);
      }
      step.constant().into(constant, count);
      for (int i = 0; i < step.loadings().size(); i++) {
        step.loadings().get(i).into(step.target().get(i), count);
      }
    }

    private Step step(List<ComplexArray> from, List<ComplexArray> to) {
      List<Combination> alphas = new ArrayList<>();
      List<Combination> betas = new ArrayList<>();
      List<Combination> loadings = new ArrayList<>();
      for (double[] column : Matrices.transpose(kernel.m())) {
        loadings.add(new Combination().plus(column, from));
      }
      double[] premium = new double[from.size()];
      for (int j = 0; j < gains.size(); j++) {
        AffineGarch.Loading shock = kernel.shocks().get(j);
        double inReturn = shock.inReturn() ? 1 : 0;
        alphas.add(new Combination().plus(shock.a(), from));
        betas.add(new Combination().plus(shock.b(), from).plus(inReturn, phi));
        double[] c = shock.c();
        Matrices.addTo(premium, inReturn * kernel.lambda(), c);
        for (int i = 0; i < c.length; i++) {
          loadings.get(i).plus(c[i], gains.get(j));
        }
      }
      for (int i = 0; i < premium.length; i++) {
        loadings.get(i).plus(premium[i], phi);
      }
      kernel.rateState().ifPresent(rate -> loadings.get(rate).plus(1, onRate));
      return new Step(
          alphas, betas, new Combination().plus(1, constant).plus(kernel.w(), from), loadings, to);
    }

    private List<ComplexArray> arrays(int count) {
      List<ComplexArray> arrays = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        arrays.add(ComplexArray.zeros(phi.length()));
      }
      return arrays;
    }
  }
}
