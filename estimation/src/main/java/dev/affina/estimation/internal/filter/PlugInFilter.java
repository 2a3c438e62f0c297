package dev.affina.estimation.internal.filter;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.fit.Filtering;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;

/**
 * The default filter for affine GARCH. With one shock it is exact. With several it replaces each by
 * its conditional mean, which understates the variance.
 */
@AutoService(Filter.class)
public final class PlugInFilter implements Filter {

  @Override
  public String id() {
    return "plug-in";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return data instanceof Returns
        && kernel instanceof AffineGarch garch
        && garch.rateState().isEmpty()
        && garch.shocks().stream().allMatch(AffineGarch.Loading::inReturn);
  }

  @Override
  public Filtering run(Kernel kernel, Observations data, long seed) {
    return of(data).filtering(kernel);
  }

  @Override
  public Likelihood likelihood(Observations data, long seed) {
    return of(data);
  }

  private static AffineLikelihood of(Observations data) {
    return new AffineLikelihood(
        (Returns) data,
        model -> OneShockPasses.fits(model) ? new OneShockPasses() : new PlainPasses(0));
  }
}
