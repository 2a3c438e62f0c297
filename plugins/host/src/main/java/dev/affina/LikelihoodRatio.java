package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.chain.ReturnsAndOptions;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.FitOptions;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import java.util.Optional;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A likelihood-ratio test of a smaller model against one that nests it.
 *
 * @param statistic twice the gain in log-likelihood
 * @param pValue from the chi-squared distribution
 * @param caution why that distribution is only a guide here, if so
 */
public record LikelihoodRatio(
    double statistic, int degreesOfFreedom, double pValue, Optional<String> caution) {

  /**
   * Tests two fits to the same data. The smaller is a model that the larger nests, or the same
   * model with more parameters fixed. If only the larger models the rate, the returns' parts are
   * compared.
   */
  public static LikelihoodRatio of(Fit smaller, Fit larger) {
    ModelFamily small = smaller.model().family();
    ModelFamily large = larger.model().family();
    boolean sameModel = small.equals(large);
    if (!(sameModel || large.contains(small))
        || !keepsEveryRestriction(smaller, larger, sameModel)) {
      throw new InvalidInputException(
          "This fit of "
              + small
              + " is not a special case of this fit of "
              + large
              + "; compare them by AIC or BIC.");
    }
    if (larger.data() instanceof ReturnsAndOptions
        || (large.inContinuousTime() && larger.panel().isEmpty())
        || !sameData(smaller, larger)) {
      throw new InvalidInputException(
          "A likelihood ratio needs two unweighted fits to the same data; fit both to the same"
              + " returns, or calibrate both to the same quotes.");
    }
    Fit.Criteria score =
        smaller.parts().size() == larger.parts().size()
            ? larger.criteria()
            : larger.criteriaOnReturns();
    double gain = score.logLikelihood() - smaller.logLikelihood();
    int freedom = score.parameters() - smaller.estimatedParameters();
    if (freedom <= 0) {
      throw new InvalidInputException(
          "This fit of "
              + large
              + " has no more free parameters than this fit of "
              + small
              + ", so there is nothing to test.");
    }
    if (gain < -1e-3) {
      throw new NumericalException(
          "The fit of "
              + large
              + " scores below that of "
              + small
              + ", which it nests; fit it again with more starts.");
    }
    // A gain this far below zero is the optimiser's tolerance.
    double statistic = Math.max(0, 2 * gain);
    return new LikelihoodRatio(
        statistic,
        freedom,
        RegularizedGamma.Q.value(freedom / 2.0, statistic / 2),
        caution(smaller, larger, sameModel));
  }

  private static boolean keepsEveryRestriction(Fit smaller, Fit larger, boolean sameModel) {
    FitOptions small = smaller.options();
    FitOptions large = larger.options();
    return small.fixed().entrySet().containsAll(large.fixed().entrySet())
        && (sameModel || large.fixed().isEmpty())
        && large.lifted().containsAll(small.lifted())
        && (small.varianceTargeting() || !large.varianceTargeting());
  }

  private static boolean sameData(Fit first, Fit second) {
    return first.data().equals(second.data())
        && first.options().objective() == second.options().objective();
  }

  private static Optional<String> caution(Fit smaller, Fit larger, boolean sameModel) {
    if (!smaller.converged() || !larger.converged()) {
      return Optional.of("A fit did not converge, so the statistic cannot be trusted.");
    }
    if (larger.data() instanceof Panel) {
      return Optional.of("Pricing errors are not independent, so the p-value is far too small.");
    }
    ParameterSpace space = larger.model().family().parameters().lifting(larger.options().lifted());
    boolean onBound =
        !sameModel
            || smaller.options().fixed().entrySet().stream()
                .anyMatch(
                    fixed ->
                        !larger.options().fixed().containsKey(fixed.getKey())
                            && isBound(space.parameter(fixed.getKey()), fixed.getValue()));
    return onBound
        ? Optional.of(
            "The smaller model lies on the larger one's bounds, where other parameters may lose"
                + " their meaning, so the p-value is only a guide.")
        : Optional.empty();
  }

  private static boolean isBound(Parameter parameter, double value) {
    return value == parameter.lower() || value == parameter.upper();
  }
}
