package dev.affina.estimation.internal.kalman;

import com.google.auto.service.AutoService;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.error.NumericalException;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Filters a futures panel. Where the covariance depends on the state, its likelihood is a
 * quasi-likelihood.
 */
@AutoService(Filter.class)
public final class KalmanFilter implements Filter {

  @Override
  public String id() {
    return "kalman";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return kernel instanceof SpotDiffusion
        && data instanceof FuturesPanel panel
        && (panel.yields().isEmpty() || kernel.rateState().isPresent());
  }

  @Override
  public Filtering run(Kernel kernel, Observations data, FitOptions options) {
    Measurements measurements = new Measurements((FuturesPanel) data);
    StateSpace space = new StateSpace((SpotDiffusion) kernel, measurements);
    KalmanPass pass = KalmanPass.of(measurements, space.size);
    double logLikelihood = pass.run(space);
    if (!Double.isFinite(logLikelihood)) {
      int date = (int) Arrays.stream(pass.terms).filter(Double::isFinite).count();
      throw new NumericalException(
          "The quotes of "
              + data.dates().get(date)
              + " have no likelihood, as a prediction is infinite or has no variance; give more"
              + " series an error variance above zero, or check the parameters.");
    }
    Smoother smoother = new Smoother(pass, space, kernel.stateNames());
    return new Filtering(
            data, kernel.stateNames(), smoother::stateAfter, smoother.residuals(), logLikelihood)
        .withFutures(smoother);
  }

  @Override
  public Likelihood likelihood(Observations data) {
    return new KalmanLikelihood(new Measurements((FuturesPanel) data));
  }

  private static final class KalmanLikelihood implements Likelihood {

    private final Measurements data;
    private @Nullable Run last;

    private record Run(Kernel kernel, StateSpace space, KalmanPass pass, double value) {}

    KalmanLikelihood(Measurements data) {
      this.data = data;
    }

    @Override
    public double value(Kernel kernel) {
      return at(kernel).value();
    }

    @Override
    public double[] contributions(Kernel kernel) {
      return at(kernel).pass().terms.clone();
    }

    @Override
    public double gradient(Point point, double[] gradient) {
      Run run = at(point.kernel());
      if (Double.isFinite(run.value())) {
        double[] byValue = KalmanAdjoint.gradient(run.pass(), run.space());
        Arrays.setAll(
            gradient,
            i ->
                point.slope(
                    i,
                    kernel ->
                        Matrices.dot(
                            byValue,
                            Matrices.plus(
                                new StateSpace((SpotDiffusion) kernel, data).values,
                                -1,
                                run.space().values))));
      }
      return run.value();
    }

    /**
     * A normal innovation {@code e} of variance {@code f} holds the information {@code e'²/f +
     * f'²/2f²}.
     */
    @Override
    public Optional<Function<Kernel, double[]>> informationRoot(Kernel kernel) {
      Run base = at(kernel);
      if (base.space().scaling.length == 0) {
        return Optional.empty();
      }
      int stride = base.space().size + 2;
      double[] centre = base.pass().updates.clone();
      return Optional.of(
          other -> {
            Run run = at(other);
            double[] root = new double[2 * data.rows.length];
            for (int k = 0; k < data.rows.length; k++) {
              int at = (k + 1) * stride - 2;
              if (data.rows[k] >= 0) {
                root[2 * k] = run.pass().updates[at + 1] * Math.sqrt(centre[at]);
                root[2 * k + 1] = Math.log(run.pass().updates[at]) / Math.sqrt(2);
              }
            }
            return Double.isFinite(run.value()) ? root : Matrices.scaled(Double.NaN, root);
          });
    }

    /** Projecting a state onto its least value makes one. */
    @Override
    public boolean mayHaveKinks() {
      return last != null && last.space().scaling.length > 0;
    }

    @SuppressWarnings("ReferenceEquality")
    private Run at(Kernel kernel) {
      if (last == null || last.kernel() != kernel) {
        StateSpace space = new StateSpace((SpotDiffusion) kernel, data);
        KalmanPass pass = last == null ? KalmanPass.of(data, space.size) : last.pass();
        last = new Run(kernel, space, pass, pass.run(space));
      }
      return last;
    }
  }
}
