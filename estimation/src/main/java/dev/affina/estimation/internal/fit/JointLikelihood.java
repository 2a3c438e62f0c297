package dev.affina.estimation.internal.fit;

import com.google.auto.service.AutoService;
import dev.affina.chain.ReturnsAndOptions;
import dev.affina.data.Observations;
import dev.affina.engine.Engines;
import dev.affina.engine.Estimate;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.LikelihoodPart;
import dev.affina.fit.Objective;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;

/** Fits returns and options together, each date being priced from its filtered state. */
@AutoService(Estimator.class)
public final class JointLikelihood implements Estimator {

  @Override
  public String id() {
    return "joint";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return data instanceof ReturnsAndOptions && kernel instanceof AffineGarch;
  }

  @Override
  public Estimate estimate(
      ModelProvider model, Observations data, FitOptions options, Engines engines) {
    ReturnsAndOptions both = (ReturnsAndOptions) data;
    LikelihoodGoal ofReturns = LikelihoodGoal.of(both.returns(), engines);
    List<String> warnings = ofReturns.check(model, options);
    Calibration.requireQuotes(both.options(), 2, model);
    OptionResiduals residuals = new OptionResiduals(both.options(), Objective.RELATIVE_IV, engines);
    JointGoal goal =
        new JointGoal(ofReturns, residuals, residuals.thinned(), JointCriterion.Weights.of(both));
    Estimate estimate = new Search(goal, engines).run(model, options).estimate();

    Coordinates coordinates = goal.coordinates(model, options);
    Filtering filtering = goal.filtering(coordinates, estimate.parameters());
    double ofOptions =
        goal.optionCriterion(coordinates, true)
            .logLikelihood(coordinates.of(estimate.parameters()));
    List<LikelihoodPart> parts =
        new ArrayList<>(
            filtering.parts().isEmpty()
                ? List.of(new LikelihoodPart(LikelihoodPart.RETURNS, filtering.logLikelihood()))
                : filtering.parts());
    parts.add(new LikelihoodPart(LikelihoodPart.OPTIONS, ofOptions));
    return estimate
        .withLogLikelihood(
            goal.weights().returns() * filtering.logLikelihood()
                + goal.weights().options() * ofOptions,
            parts)
        .withWarnings(warnings)
        .withWarnings(new OptionLayout(coordinates, both.options(), List.of()).warnings());
  }

  private record JointGoal(
      LikelihoodGoal ofReturns,
      OptionResiduals all,
      OptionResiduals thinned,
      JointCriterion.Weights weights)
      implements Goal {

    @Override
    public Observations data() {
      return ofReturns.data();
    }

    @Override
    public String verb() {
      return "jointly fitting";
    }

    @Override
    public Criterion criterion(Coordinates coordinates, boolean precise) {
      return new JointCriterion(
          ofReturns.criterion(coordinates, precise),
          optionCriterion(coordinates, precise),
          weights);
    }

    @Override
    public Effort effort(int dimension) {
      return Calibration.effort(dimension);
    }

    @Override
    public List<Parameters> leads(Coordinates coordinates) {
      ModelProvider model = coordinates.model();
      FitOptions options =
          coordinates.options().withStarts(Math.min(4, coordinates.options().starts().orElse(4)));
      return ofReturns.firstStage(model, options).isPresent()
          ? List.of(new Stages(model, ofReturns, options).second().parameters())
          : new Search(ofReturns, ofReturns.engines()).lead(model, options).stream().toList();
    }

    OptionCriterion optionCriterion(Coordinates coordinates, boolean precise) {
      OptionResiduals residuals = precise ? all : thinned;
      return new OptionCriterion(
          coordinates,
          residuals,
          values -> filtering(coordinates, values)::stateFor,
          new OptionLayout(coordinates, residuals.panel(), List.of()),
          precise);
    }

    Filtering filtering(Coordinates coordinates, Parameters values) {
      Filter chosen = ofReturns.filter(coordinates.model(), coordinates.options());
      Filter smooth =
          chosen.standIn().map(id -> ofReturns.engines().get(Filter.class, id)).orElse(chosen);
      return smooth.run(coordinates.model().kernel(values), data(), coordinates.options());
    }
  }
}
