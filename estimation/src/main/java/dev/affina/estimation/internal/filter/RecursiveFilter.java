package dev.affina.estimation.internal.filter;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.fit.LikelihoodPart;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import java.util.List;
import java.util.Optional;

/** A filter that replaces what it cannot see of the shocks by a function of the return. */
abstract class RecursiveFilter implements Filter {

  private final double kappa;

  /** {@code kappa} is that of {@link PlainPasses}. */
  RecursiveFilter(double kappa) {
    this.kappa = kappa;
  }

  /** Whether the returns, with the rates if they are a state, are all that moves the states. */
  static boolean drivenByData(Kernel kernel, Observations data) {
    return data instanceof Returns
        && kernel instanceof AffineGarch garch
        && (garch.rateState().isPresent()
            ? RatePasses.fits(garch)
            : garch.shocks().stream().allMatch(AffineGarch.Loading::inReturn));
  }

  @Override
  public final boolean accepts(Kernel kernel, Observations data) {
    return drivenByData(kernel, data);
  }

  @Override
  public final Filtering run(Kernel kernel, Observations data, FitOptions options) {
    Filtering filtering = new AffineLikelihood((Returns) data, this::passesFor).filtering(kernel);
    Optional<Double> rates = firstStage(kernel, data).map(stage -> stage.value(kernel));
    return rates
        .map(
            rate ->
                filtering.withParts(
                    List.of(
                        new LikelihoodPart(LikelihoodPart.RATE, rate),
                        new LikelihoodPart(
                            LikelihoodPart.RETURNS, filtering.logLikelihood() - rate))))
        .orElse(filtering);
  }

  @Override
  public final Likelihood likelihood(Observations data) {
    return new AffineLikelihood((Returns) data, this::passesFor);
  }

  @Override
  public final Optional<Likelihood> firstStage(Kernel kernel, Observations data) {
    return ((AffineGarch) kernel).rateState().isPresent()
        ? Optional.of(new AffineLikelihood((Returns) data, model -> new RatePasses(false)))
        : Optional.empty();
  }

  private Passes passesFor(Coefficients model) {
    if (model.rate >= 0) {
      return new RatePasses(true);
    } else if (OneStatePasses.fits(model)) {
      return new OneStatePasses();
    }
    return OneShockPasses.fits(model)
        ? new OneShockPasses()
        : TwoShockPasses.fits(model) ? new TwoShockPasses(kappa) : new PlainPasses(kappa);
  }
}
