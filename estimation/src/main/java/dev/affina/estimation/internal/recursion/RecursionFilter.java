package dev.affina.estimation.internal.recursion;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Checks;
import dev.affina.kernel.Kernel;
import dev.affina.recursion.Recursion;
import java.util.OptionalInt;

/** Runs a classic GARCH recursion, whose variance the returns reveal exactly. */
@AutoService(Filter.class)
public final class RecursionFilter implements Filter {

  @Override
  public String id() {
    return "recursion";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return kernel instanceof Recursion && data instanceof Returns;
  }

  @Override
  public Filtering run(Kernel kernel, Observations data, FitOptions options) {
    Pass pass = new Pass((Recursion) kernel, new Sample((Returns) data), new Scratch(data.size()));
    OptionalInt failure = pass.failure();
    if (failure.isPresent()) {
      throw Checks.infeasibleAt(data, failure.getAsInt());
    }
    return new Filtering(data, kernel.stateNames(), pass::stateAfter, pass.z, pass.logLikelihood);
  }

  @Override
  public Likelihood likelihood(Observations data) {
    return new RecursionLikelihood(new Sample((Returns) data));
  }
}
