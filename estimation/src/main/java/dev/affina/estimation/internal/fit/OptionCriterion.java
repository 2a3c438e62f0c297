package dev.affina.estimation.internal.fit;

import dev.affina.engine.Pricer;
import dev.affina.error.NumericalException;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.PricingOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Least squares on option quotes, written as a Gaussian log-likelihood with its variance maximised
 * out.
 *
 * <p>A price in doubt adds a second residual, which grows to the size of a complete miss as the
 * price nears refusal. The search thus meets a slope, not a cliff, where a model stops giving
 * prices.
 */
final class OptionCriterion extends Criterion {

  private final OptionResiduals residuals;
  private final Function<Parameters, Function<Optional<LocalDate>, State>> states;
  private final OptionLayout layout;
  private final boolean precise;
  private final PricingOptions pricing;
  private @Nullable Evaluation last;

  /**
   * Sets up the criterion.
   *
   * @param states each date's state at given parameters; it may throw a {@link NumericalException}
   * @param precise whether to take central differences, which cost twice as much
   */
  OptionCriterion(
      Coordinates coordinates,
      OptionResiduals residuals,
      Function<Parameters, Function<Optional<LocalDate>, State>> states,
      OptionLayout layout,
      boolean precise) {
    super(coordinates);
    this.residuals = residuals;
    this.states = states;
    this.layout = layout;
    this.precise = precise;
    // The smallest prices decide how smooth the objective is, so the last steps need them finer.
    PricingOptions asked = coordinates.options().pricing();
    pricing = precise ? asked.withTolerance(Math.max(1e-13, asked.tolerance() / 100)) : asked;
  }

  /** That of the pricing errors alone, without the residuals of doubt. */
  @Override
  double logLikelihood(double[] x) {
    return residuals.logLikelihood(residuals.meanSquare(at(x).orElseThrow().errors.values()));
  }

  @Override
  public double value(double[] x) {
    return at(x)
        .map(evaluation -> -residuals.logLikelihood(evaluation.variance))
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    Optional<Evaluation> evaluation = at(x);
    Arrays.fill(gradient, evaluation.isPresent() ? 0 : Double.NaN);
    evaluation.ifPresent(
        here ->
            here.forEachRow(
                (quote, residual, row) ->
                    layout.add(
                        gradient, quote, residuals.weight() * residual / here.variance, row)));
    return value(x);
  }

  /** Gauss and Newton's matrix, which the gradient has already paid for. */
  @Override
  public double[][] curvature(double[] x) {
    return weighted(x, residual -> residuals.weight());
  }

  /** While the sum of squares falls by 1% a step, a fresh matrix beats one learnt along the way. */
  @Override
  public double gainOfStaleCurvature() {
    return 0.005 * residuals.weight() * residuals.panel().size();
  }

  @Override
  double gradientCoarseness(double[] x) {
    return 15;
  }

  /** The smallest prices are rough enough to hide a gain of this size. */
  @Override
  public double negligibleGain() {
    return 0.02;
  }

  @Override
  Information information(double[] x) {
    Evaluation here = at(x).orElseThrow();
    double[][] outerProduct = weighted(x, residual -> residual * residual / here.variance);
    double[][] clustered = new double[layout.clusters()][x.length];
    here.forEachRow(
        (quote, residual, row) ->
            layout.add(clustered[layout.cluster(quote)], quote, residual / here.variance, row));
    double[][] byCoordinate = Matrices.transpose(clustered);
    return new Information(
        curvature(x),
        outerProduct,
        layout.canCluster() ? Matrices.dots(byCoordinate, byCoordinate) : outerProduct,
        true);
  }

  private double[][] weighted(double[] x, DoubleUnaryOperator weight) {
    double[][] sum = new double[x.length][x.length];
    at(x)
        .ifPresent(
            here ->
                here.forEachRow(
                    (quote, residual, row) ->
                        layout.addOuter(
                            sum, quote, weight.applyAsDouble(residual) / here.variance, row)));
    return sum;
  }

  private Optional<Evaluation> at(double[] x) {
    if (last == null || !Arrays.equals(last.x, x)) {
      last = task(x).map(task -> new Evaluation(x.clone(), residuals.price(task))).orElse(null);
    }
    return Optional.ofNullable(last);
  }

  private Optional<Pricer.Task> task(double[] x) {
    Parameters values = coordinates.parameters(x);
    FitOptions options = coordinates.options();
    try {
      return Optional.of(
          new Pricer.Task(
              coordinates.model().pricingKernel(values, options.riskNeutralForm()),
              residuals.panel().quotes(),
              states.apply(values),
              pricing,
              Optional.empty()));
    } catch (NumericalException noStates) {
      return Optional.empty();
    }
  }

  /** Receives one residual, with its derivative by each column of the layout. */
  private interface RowVisitor {
    void visit(int quote, double residual, double[] row);
  }

  /** The residuals at one point and, once asked for, their derivatives. */
  private final class Evaluation {

    final double[] x;
    final double variance;
    private final OptionResiduals.Prices prices;
    private final OptionResiduals.Errors errors;

    /** For each column, the derivatives of the prices and of the doubts. */
    private final List<OptionResiduals.Prices> columns = new ArrayList<>();

    Evaluation(double[] x, OptionResiduals.Prices prices) {
      this.x = x;
      this.prices = prices;
      errors = residuals.errors(prices);
      double[] doubts = new double[prices.doubts().length];
      Arrays.setAll(doubts, i -> prices.doubts()[i] * residuals.worst(i));
      variance =
          residuals.meanSquare(errors.values()) + Matrices.dot(doubts, doubts) / doubts.length;
    }

    void forEachRow(RowVisitor visitor) {
      if (columns.isEmpty()) {
        columns.addAll(
            new PriceSlopes(
                    OptionCriterion.this,
                    residuals,
                    layout,
                    OptionCriterion.this::task,
                    precise,
                    x,
                    prices)
                .columns(residuals.finestPrice(errors)));
      }
      double[] row = new double[columns.size()];
      for (int quote = 0; quote < prices.values().length; quote++) {
        for (int k = 0; k < row.length; k++) {
          row[k] = columns.get(k).values()[quote] * errors.slopes()[quote];
        }
        visitor.visit(quote, errors.values()[quote], row);
        if (prices.doubts()[quote] > 0) {
          for (int k = 0; k < row.length; k++) {
            row[k] = columns.get(k).doubts()[quote] * residuals.worst(quote);
          }
          visitor.visit(quote, prices.doubts()[quote] * residuals.worst(quote), row);
        }
      }
    }
  }
}
