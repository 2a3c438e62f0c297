package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Densities;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.engine.Likelihood;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.option.Market;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Fits a diffusion to an index and, if its rate is random, to a yield, as Recchioni, Sun and
 * Tedeschi (2017) do. Within each month it adds the log densities of the index and the yield on
 * every day, given those of the month's first close, where the variance is {@code v0}. The index
 * drifts at the rate.
 */
@AutoService(Estimator.class)
public final class CompositeLikelihood implements Estimator {

  /** The paper's window of 22 closes. */
  private static final int BLOCK = 21;

  private static final int FEWEST = 10;

  @Override
  public String id() {
    return "composite-likelihood";
  }

  @Override
  public int priority() {
    return 2;
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return kernel instanceof AffineDiffusion && data instanceof Returns;
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    Returns returns = (Returns) data;
    if (returns.size() < FEWEST || returns.isConstant() || options.varianceTargeting()) {
      throw new InvalidInputException(
          "A composite likelihood needs at least "
              + FEWEST
              + " returns that vary, and no variance targeting; there are "
              + returns.size()
              + ".");
    }
    Checks.decimalReturns(returns.variance());
    Kernel shape = model.kernel(model.parameters().typical(data));
    if (shape.rateState().isPresent()
        && Arrays.stream(returns.stepRates()).distinct().count() == 1) {
      throw new InvalidInputException(
          "This model's rate is random, but the rate given never moves; give a series of rates"
              + " (--rates).");
    }
    Optimum optimum =
        new Search(new CompositeGoal(returns, Densities.choose(engines, shape)), engines)
            .run(model, options);
    return optimum
        .estimateWithout("the terms of a composite likelihood overlap")
        .withWarnings(
            List.of(
                "A composite likelihood counts each return many times, so its AIC and BIC mean"
                    + " nothing; and from few months most parameters are barely identified."));
  }

  private record CompositeGoal(Returns data, Densities densities) implements Goal {

    @Override
    public String verb() {
      return "fitting";
    }

    @Override
    public Criterion criterion(Coordinates coordinates, boolean precise) {
      return new LikelihoodCriterion(coordinates, new Terms(data, densities));
    }

    @Override
    public Effort effort(int dimension) {
      return new Effort(2, 1, 1, 0.01, 1e-3, 0.5);
    }

    /** A model without a rate of its own has a likelihood of other data. */
    @Override
    public List<Nesting> nests(ModelProvider model) {
      return List.of();
    }
  }

  private record Terms(Returns returns, Densities densities) implements Likelihood {

    /** Densities are accurate to about 1e-12 of their peak, so smaller ones are of no use. */
    private static final double LEAST_DENSITY = 1e-9;

    @Override
    public double value(Kernel kernel) {
      double sum = Matrices.sum(contributions(kernel));
      return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }

    @Override
    public double[] contributions(Kernel kernel) {
      int rate = kernel.rateState().orElse(-1);
      double[] y = returns.values();
      double[] rates =
          Matrices.concatenate(List.of(returns.stepRates(), new double[] {returns.nextRate()}));
      double[] state = kernel.stateInParameters().orElseThrow();
      double[] terms = new double[y.length];
      double logReturn = 0;
      for (int t = 0; t < y.length; t++) {
        logReturn = (t % BLOCK == 0 ? 0 : logReturn) + y[t] - (rate < 0 ? rates[t] : 0);
        if (rate >= 0 && t % BLOCK == 0) {
          state[rate] = rates[t] * Returns.STEPS_PER_YEAR;
        }
        Map<String, Double> observed =
            rate < 0
                ? Map.of()
                : Map.of(kernel.stateNames().get(rate), rates[t + 1] * Returns.STEPS_PER_YEAR);
        try {
          double density =
              densities
                  .at(kernel, state, (t % BLOCK + 1.0) / Returns.STEPS_PER_YEAR, Market.of(1, 0))
                  .density(logReturn, observed);
          terms[t] = density > LEAST_DENSITY ? Math.log(density) : Double.NaN;
        } catch (NumericalException noDensity) {
          terms[t] = Double.NaN;
        }
        if (Double.isNaN(terms[t])) {
          break;
        }
      }
      return terms;
    }
  }
}
