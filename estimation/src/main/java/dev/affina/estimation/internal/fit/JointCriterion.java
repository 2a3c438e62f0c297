package dev.affina.estimation.internal.fit;

import dev.affina.chain.ReturnsAndOptions;
import dev.affina.internal.Matrices;
import java.util.Arrays;

/** {@code ½(T + N)(ℓ_returns/T + ℓ_options/N)}, which gives both kinds of data the same weight. */
final class JointCriterion extends Criterion {

  private final Criterion returns;
  private final Criterion options;
  private final Weights weights;

  /** What multiplies each log-likelihood. */
  record Weights(double returns, double options) {

    static Weights of(ReturnsAndOptions data) {
      double half = (data.returns().size() + data.options().size()) / 2.0;
      return new Weights(half / data.returns().size(), half / data.options().size());
    }

    double[][] sum(double[][] ofReturns, double[][] ofOptions, int power) {
      double[][] sum = new double[ofReturns.length][];
      Arrays.setAll(
          sum,
          i ->
              Matrices.plus(
                  Matrices.scaled(Math.pow(returns, power), ofReturns[i]),
                  Math.pow(options, power),
                  ofOptions[i]));
      return sum;
    }
  }

  JointCriterion(Criterion returns, Criterion options, Weights weights) {
    super(returns.coordinates);
    this.returns = returns;
    this.options = options;
    this.weights = weights;
  }

  @Override
  public double value(double[] x) {
    double ofReturns = returns.value(x);
    return Double.isFinite(ofReturns)
        ? weights.returns() * ofReturns + weights.options() * options.value(x)
        : ofReturns;
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    double[] ofOptions = new double[x.length];
    double value =
        weights.returns() * returns.gradient(x, gradient)
            + weights.options() * options.gradient(x, ofOptions);
    Arrays.setAll(
        gradient, i -> weights.returns() * gradient[i] + weights.options() * ofOptions[i]);
    return value;
  }

  @Override
  public double[][] curvature(double[] x) {
    return weights.sum(returns.curvature(x), options.curvature(x), 1);
  }

  @Override
  public double negligibleGain() {
    return weights.options() * options.negligibleGain();
  }

  @Override
  public double gainOfStaleCurvature() {
    return weights.options() * options.gainOfStaleCurvature();
  }

  /** The options' gradient is itself a difference, of prices as small as 1e-11 of spot. */
  @Override
  double gradientCoarseness(double[] x) {
    return options.gradientCoarseness(x);
  }

  /** A weight scales a score, and so enters the scores' variance squared. */
  @Override
  Information information(double[] x) {
    Information first = returns.information(x);
    Information second = options.information(x);
    return new Information(
        weights.sum(first.expected(), second.expected(), 1),
        weights.sum(first.outerProduct(), second.outerProduct(), 1),
        weights.sum(first.scoreVariance(), second.scoreVariance(), 2),
        false);
  }
}
