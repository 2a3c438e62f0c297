package dev.affina.pricing.internal.forecast;

import com.google.auto.service.AutoService;
import dev.affina.data.Returns;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Transform;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.option.Maturity;
import dev.affina.pricing.internal.diffusion.DiffusionTransforms;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.transform.GarchTransform;
import dev.affina.recursion.Recursion;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * The next return of any GARCH model from its innovation's law, and later ones from a transform.
 */
@AutoService(Forecaster.class)
public final class ExactForecaster implements Forecaster {

  @Override
  public String id() {
    return "exact";
  }

  @Override
  public int priority() {
    return 2;
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return kernel instanceof AffineGarch
        || kernel instanceof Recursion
        || kernel instanceof AffineDiffusion;
  }

  @Override
  public Map<Integer, Law> forecast(Task task) {
    Map<Integer, Law> laws = new HashMap<>();
    task.steps().forEach(steps -> law(task, steps).ifPresent(law -> laws.put(steps, law)));
    return laws;
  }

  private static Optional<Law> law(Task task, int steps) {
    double[] state = task.state().toArray();
    double h = task.kernel().variance(state);
    if (task.kernel() instanceof Recursion recursion) {
      return steps > 1
          ? Optional.empty()
          : Optional.of(
              new ScaledLaw(
                  RecursionMoments.nextMean(recursion, state),
                  h,
                  recursion.law()::logDensity,
                  recursion.law().mode(),
                  task.levels()));
    }
    OptionalInt ownRate = task.kernel().rateState();
    int summed = task.cumulative() ? steps : 1;
    double growth = ownRate.isPresent() ? 0 : summed * task.rate() / Returns.STEPS_PER_YEAR;
    if (task.kernel() instanceof AffineGarch garch) {
      if (steps == 1) {
        double mean =
            (ownRate.isPresent() ? state[ownRate.getAsInt()] : growth) + garch.lambda() * h;
        return Optional.of(
            new ScaledLaw(mean, h, z -> -(Math.log(2 * Math.PI) + z * z) / 2, 0, task.levels()));
      }
      GarchTransform all = new GarchTransform(garch);
      return InvertedLaw.of(
          cumulants(task.cumulative() ? all.undiscounted() : all.ofLastStep(), steps, state),
          growth,
          summed * h,
          task.levels());
    }
    if (summed < steps) {
      return Optional.empty();
    }
    Transform transform = DiffusionTransforms.exact((AffineDiffusion) task.kernel(), false, state);
    return InvertedLaw.of(
        cumulants(transform, Maturity.ofSteps(steps).years(), state),
        growth,
        steps * h,
        task.levels());
  }

  private static UnaryOperator<ComplexArray> cumulants(
      Transform transform, double horizon, double[] state) {
    return nodes -> Exponents.at(transform, nodes, horizon, state);
  }
}
