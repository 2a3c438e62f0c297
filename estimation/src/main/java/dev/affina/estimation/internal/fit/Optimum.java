package dev.affina.estimation.internal.fit;

import dev.affina.engine.Estimate;
import dev.affina.engine.Optimiser;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.Convergence;
import dev.affina.fit.StandardError;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a search ended, and everything that can be said about that point. */
final class Optimum {

  /** A parameter this many times its typical size is on its way to infinity. */
  private static final double RUNAWAY = 25;

  private final Criterion criterion;
  private final Coordinates coordinates;
  private final MultiStart.Outcome outcome;
  private final List<String> searchWarnings;
  private final double[] x;

  Optimum(
      Criterion criterion,
      MultiStart.Outcome outcome,
      Goal.Effort effort,
      List<String> searchWarnings) {
    this.criterion = criterion;
    this.outcome = outcome;
    this.searchWarnings = List.copyOf(searchWarnings);
    coordinates = criterion.coordinates;
    x = isFeasible() ? canonical(outcome.best(), 10 * effort.precise()) : outcome.best().x();
  }

  boolean isFeasible() {
    return outcome.best().convergence() != Convergence.INFEASIBLE;
  }

  /** The criterion there. */
  double value() {
    return outcome.best().value();
  }

  Parameters parameters() {
    return coordinates.parameters(x);
  }

  Optimum orThrow() {
    if (isFeasible()) {
      return this;
    }
    String model = coordinates.model().id();
    Map<String, Double> fixed = coordinates.options().fixed();
    if (fixed.isEmpty()) {
      throw new NumericalException(
          "No starting point gives these data a likelihood under "
              + model
              + "; check them for bad prints, or try more starts (--starts).");
    }
    double[] slacks = coordinates.slacks(x);
    List<String> broken =
        IntStream.range(0, slacks.length)
            .filter(k -> !(slacks[k] >= 0))
            .mapToObj(coordinates::statement)
            .toList();
    throw new InvalidInputException(
        "With "
            + Text.values(fixed)
            + ", no parameters of "
            + model
            + " were found that keep "
            + (broken.isEmpty() ? "the variance positive" : Text.list(broken, "and"))
            + "; fix other values or fewer.");
  }

  /** The estimate, with its standard errors. */
  Estimate estimate() {
    if (outcome.best().convergence() != Convergence.CONVERGED) {
      return estimateWithout("the fit did not converge");
    }
    if (!coordinates.options().standardErrors()) {
      return estimateWithout("not asked for");
    }
    Estimate estimate =
        estimateWithout("")
            .withStandardErrors(
                Inference.standardErrors(criterion, new ActiveSet(criterion, x), x));
    List<String> flat =
        coordinates.names().stream()
            .filter(
                name ->
                    estimate
                        .standardError(name, StandardError.Method.ROBUST)
                        .equals(new StandardError.Missing(Inference.NOT_IDENTIFIED)))
            .toList();
    return estimate.withWarnings(
        flat.isEmpty()
            ? List.of()
            : List.of(
                "The fit is flat along a direction that moves "
                    + Text.list(flat, "and")
                    + ", so other values of those fit as well."));
  }

  /** The estimate, with a reason in place of every standard error. */
  Estimate estimateWithout(String reason) {
    Convergence convergence = outcome.best().convergence();
    ActiveSet active = new ActiveSet(criterion, x);
    return Estimate.of(
            parameters(), criterion.logLikelihood(x), convergence, coordinates.estimated())
        .withStandardErrors(Inference.none(coordinates, reason))
        .withSearch(
            outcome.agreeing()
                + " of "
                + Text.count(outcome.starts(), "start")
                + " reached this maximum",
            active.statements())
        .withWarnings(searchWarnings)
        .withWarnings(cautions());
  }

  /** The model's preferred labelling of the optimum, unless fixed parameters rule it out. */
  private double[] canonical(Optimiser.Result best, double tolerance) {
    Parameters found = coordinates.parameters(best.x());
    Parameters preferred = coordinates.model().canonical(found);
    double[] relabelled = coordinates.of(preferred);
    return !preferred.equals(found)
            && criterion.isFeasible(relabelled)
            && criterion.value(relabelled) <= best.value() + tolerance
        ? relabelled
        : best.x();
  }

  private List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    for (int i = 0; i < x.length && outcome.best().convergence() != Convergence.CONVERGED; i++) {
      boolean smallPureNumber =
          coordinates.parameter(i).unit().equals(Unit.NONE)
              && Math.abs(x[i] * coordinates.scale(i)) < 1;
      if (Math.abs(x[i]) > RUNAWAY && !smallPureNumber) {
        cautions.add(
            "Parameter "
                + coordinates.parameter(i).name()
                + " has run to "
                + Text.number(x[i] * coordinates.scale(i), 3)
                + ", so the likelihood may have no maximum at a finite value; hold it (--fix), or"
                + " fit a smaller model.");
      }
    }
    if (outcome.agreeing() == 1 && outcome.starts() > 2) {
      cautions.add(
          "Only one start reached this maximum, so a higher one may exist; try more (--starts).");
    }
    if (coordinates.options().varianceTargeting()) {
      cautions.add(
          "The standard errors treat the targeted variance as known, so they understate the"
              + " uncertainty.");
    }
    return cautions;
  }
}
