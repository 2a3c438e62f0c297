package dev.affina.estimation.internal.fit;

import dev.affina.fit.FitOptions;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;

/** The optimum of a likelihood's first stage, then that of the rest with those parameters held. */
final class Stages {

  private final List<String> firstNames = new ArrayList<>();
  private final Optimum first;
  private final Optimum second;

  Stages(ModelProvider model, LikelihoodGoal goal, FitOptions options) {
    LikelihoodGoal firstGoal = new LikelihoodGoal(goal.data(), goal.engines(), true);
    FitOptions bare = options.withoutNames().withVarianceTargeting(false);
    Coordinates all = firstGoal.coordinates(model, bare);

    // A parameter belongs to the first stage if that stage's likelihood moves with it.
    Parameters start = model.start(goal.data(), () -> 0.6);
    double[] gradient = new double[all.dimension()];
    firstGoal.criterion(all, true).gradient(all.of(start), gradient);
    FitOptions firstOptions = options.withVarianceTargeting(false);
    for (int i = 0; i < gradient.length; i++) {
      String name = all.parameter(i).name();
      if (Math.abs(gradient[i]) < 1e-9) {
        firstOptions = firstOptions.withFixed(name, start.get(name));
      } else if (!options.fixed().containsKey(name)) {
        firstNames.add(name);
      }
    }
    options.fixed().forEach(model.parameters().lifting(options.lifted())::check);
    first = new Search(firstGoal, goal.engines()).run(model, firstOptions);

    FitOptions secondOptions = options;
    for (String name : firstNames) {
      secondOptions = secondOptions.withFixed(name, first.parameters().get(name));
    }
    second = new Search(goal, goal.engines()).run(model, secondOptions);
  }

  /** The parameters that the first stage estimates. */
  List<String> firstNames() {
    return firstNames;
  }

  Optimum first() {
    return first;
  }

  Optimum second() {
    return second;
  }
}
