package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimator;
import dev.affina.engine.Optimiser;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Maximum likelihood for any model that a filter accepts. */
@AutoService(Estimator.class)
public final class MaximumLikelihood implements Estimator {

  private static final int LEAST_PER_PARAMETER = 10;
  private static final int COMFORTABLE_PER_PARAMETER = 50;

  /** A parameter this many times its typical size is on its way to infinity. */
  private static final double RUNAWAY = 25;

  @Override
  public String id() {
    return "maximum-likelihood";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return true;
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    checkData(model, data, options);
    Coordinates coordinates = new Coordinates(model, data.variance(), options);
    Search search = new Search(data, engines);
    Search.Found found = search.run(coordinates, options);
    Optimiser.Result best = found.outcome().best();
    if (best.convergence() == Convergence.INFEASIBLE) {
      throw infeasible(coordinates, options, best.x());
    }
    Criterion criterion = found.criterion();
    double[] x = canonical(criterion, best);
    ActiveSet active = new ActiveSet(criterion, x);
    List<String> warnings = new ArrayList<>(search.warnings());
    warnings.addAll(cautions(coordinates, data, options, found.outcome()));
    return new Estimate(
        coordinates.parameters(x),
        -criterion.value(x),
        best.convergence(),
        coordinates.estimated(),
        best.convergence() == Convergence.CONVERGED
            ? Inference.standardErrors(criterion, active, x)
            : Inference.none(coordinates, "the fit did not converge"),
        active.statements(),
        found.outcome().agreeing()
            + " of "
            + Text.count(found.outcome().starts(), "start")
            + " reached this maximum",
        List.copyOf(warnings));
  }

  private static void checkData(ModelProvider model, Observations data, FitOptions options) {
    int least =
        LEAST_PER_PARAMETER
            * Math.max(3, model.parameters().names().size() - options.fixed().size());
    if (data.size() < least) {
      throw new InvalidInputException(
          "Fitting "
              + model.id()
              + " needs at least "
              + least
              + " observations, and the data have "
              + data.size()
              + "; give a longer series.");
    }
    if (data.isConstant()) {
      throw new InvalidInputException(
          "The series is constant, or grows at a constant rate, so it has no volatility to fit;"
              + " check the file and the column.");
    }
  }

  /** The model's preferred labelling of the optimum, unless fixed parameters rule it out. */
  private static double[] canonical(Criterion criterion, Optimiser.Result best) {
    Coordinates coordinates = criterion.coordinates;
    double[] x = coordinates.of(coordinates.model().canonical(coordinates.parameters(best.x())));
    boolean equivalent =
        Matrices.isFinite(x)
            && Arrays.stream(criterion.slacks(x)).allMatch(slack -> slack >= 0)
            && criterion.value(x) <= best.value() + 1e-8;
    return equivalent ? x : best.x();
  }

  private static List<String> cautions(
      Coordinates coordinates, Observations data, FitOptions options, MultiStart.Outcome outcome) {
    List<String> cautions = new ArrayList<>();
    if (data.size() < COMFORTABLE_PER_PARAMETER * coordinates.estimated()) {
      cautions.add(
          Text.count(data.size(), "observation")
              + " are few for "
              + coordinates.estimated()
              + " parameters, so the estimates and their standard errors are rough.");
    }
    double[] x = outcome.best().x();
    for (int i = 0; i < x.length && outcome.best().convergence() != Convergence.CONVERGED; i++) {
      if (Math.abs(x[i]) > RUNAWAY) {
        cautions.add(
            "Parameter "
                + coordinates.parameter(i).name()
                + " has run to "
                + Text.number(x[i] * coordinates.scale(i), 3)
                + ", so the likelihood may have no maximum at a finite value; hold it (--fix), or"
                + " fit a smaller model.");
      }
    }
    if (outcome.agreeing() == 1 && outcome.starts() > 1) {
      cautions.add(
          "Only one start reached this maximum, so a higher one may exist; try more (--starts).");
    }
    if (options.varianceTargeting()) {
      cautions.add(
          "The standard errors treat the targeted variance as known, so they understate the"
              + " uncertainty.");
    }
    return cautions;
  }

  private static AffinaException infeasible(
      Coordinates coordinates, FitOptions options, double[] x) {
    String model = coordinates.model().id();
    if (options.fixed().isEmpty()) {
      return new NumericalException(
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
    List<String> fixed =
        options.fixed().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + Text.number(entry.getValue()))
            .toList();
    return new InvalidInputException(
        "With "
            + Text.list(fixed, "and")
            + ", no parameters of "
            + model
            + " were found that keep "
            + (broken.isEmpty() ? "the variance positive" : Text.list(broken, "and"))
            + "; fix other values or fewer.");
  }
}
